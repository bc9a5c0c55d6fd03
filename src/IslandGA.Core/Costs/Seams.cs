namespace IslandGA.Core.Costs;

/// <summary>A join between two numbered shreds, and what speaks for it in nats.</summary>
/// <param name="Doubt">How much of that may be luck. Over several links it adds up as independent errors do.</param>
internal readonly record struct Link(int One, int Other, float Evidence, float Doubt = 0);

/// <summary>
/// Rebuilds a layout from single shreds, always along the seam with the most evidence. A seam is as sure as all its
/// joins together, and each of its joins is as sure as the seam.
/// </summary>
internal static class Seams
{
    /// <summary>For each link, the evidence of the seam with which it was closed.</summary>
    public static float[] EvidenceFor(IReadOnlyList<Link> links, int shreds)
    {
        var evidence = new float[links.Count];
        foreach (var seam in InOrderOfClosing(links, shreds))
        {
            seam.Links.ForEach(link => evidence[link] = seam.Evidence);
        }

        return evidence;
    }

    /// <summary>
    /// For each link, the least evidence that holds any fragment to all the rest, among the fragments on the way that
    /// have one of its shreds and not the other. A join that later loops confirm thus counts for more than its own
    /// seam.
    /// </summary>
    public static float[] WeakestCuts(IReadOnlyList<Link> links, int shreds)
    {
        var bonds = new Bond[shreds];
        foreach (var link in links)
        {
            bonds[link.One] = bonds[link.One].With(link, times: 1);
            bonds[link.Other] = bonds[link.Other].With(link, times: 1);
        }

        var weakestOfShreds = Array.ConvertAll(bonds, bond => bond.Strength);
        var members = Enumerable.Range(0, shreds).Select(shred => new List<int> { shred }).ToArray();
        var weakest = new float[links.Count];
        foreach (var (kept, gone, _, closed) in InOrderOfClosing(links, shreds))
        {
            var bond = new Bond(
                bonds[kept].Evidence + bonds[gone].Evidence,
                bonds[kept].Variance + bonds[gone].Variance
            );
            foreach (var index in closed)
            {
                weakest[index] = (float)
                    Math.Min(weakestOfShreds[links[index].One], weakestOfShreds[links[index].Other]);
                bond = bond.With(links[index], times: -2);
            }

            bonds[kept] = bond;
            members[kept].AddRange(members[gone]);
            members[kept].ForEach(shred => weakestOfShreds[shred] = Math.Min(weakestOfShreds[shred], bond.Strength));
        }

        return weakest;
    }

    /// <summary>The fragment that a seam makes keeps the number of its first one.</summary>
    private static IEnumerable<Seam> InOrderOfClosing(IReadOnlyList<Link> links, int shreds)
    {
        var seamsOf = Enumerable.Range(0, shreds).Select(_ => new Dictionary<int, Seam>()).ToArray();
        var queue = new PriorityQueue<Seam, float>();
        foreach (var (index, link) in links.Index())
        {
            var seam = new Seam(link.One, link.Other, link.Evidence, [index]);
            seamsOf[seam.One][seam.Other] = seamsOf[seam.Other][seam.One] = seam;
            queue.Enqueue(seam, -seam.Evidence);
        }

        while (queue.TryDequeue(out var seam, out _))
        {
            if (ReferenceEquals(seamsOf[seam.One].GetValueOrDefault(seam.Other), seam))
            {
                var isFirstLarger = seamsOf[seam.One].Count >= seamsOf[seam.Other].Count;
                var closing = isFirstLarger ? seam : seam with { One = seam.Other, Other = seam.One };
                yield return closing;
                Close(closing.One, closing.Other, seamsOf, queue);
            }
        }
    }

    /// <summary>Makes one fragment of the two beside a seam. Their seams with any third fragment become one.</summary>
    private static void Close(int kept, int gone, Dictionary<int, Seam>[] seamsOf, PriorityQueue<Seam, float> queue)
    {
        seamsOf[kept].Remove(gone);
        foreach (var (third, moved) in seamsOf[gone].Where(entry => entry.Key != kept))
        {
            var existing = seamsOf[kept].GetValueOrDefault(third);
            var united = new Seam(
                kept,
                third,
                moved.Evidence + (existing?.Evidence ?? 0),
                [.. moved.Links, .. existing?.Links ?? []]
            );
            seamsOf[third].Remove(gone);
            seamsOf[kept][third] = seamsOf[third][kept] = united;
            queue.Enqueue(united, -united.Evidence);
        }

        seamsOf[gone].Clear();
    }

    /// <summary>The sums over all links that lead out of a fragment.</summary>
    private readonly record struct Bond(double Evidence, double Variance)
    {
        public double Strength => Evidence - Math.Sqrt(Math.Max(Variance, 0));

        public Bond With(Link link, int times) =>
            new(Evidence + (times * link.Evidence), Variance + (times * link.Doubt * link.Doubt));
    }

    private sealed record Seam(int One, int Other, float Evidence, List<int> Links);
}
