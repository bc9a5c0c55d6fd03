using System.Numerics;

namespace IslandGA.Imaging.Sheets;

/// <summary>The two sides of one shred.</summary>
/// <param name="IsUpsideDown">Whether the back's picture must be turned for its top to be the front's.</param>
internal sealed record SidePair(Piece Front, Piece Back, bool IsUpsideDown);

/// <summary>
/// Pairs the pieces on the front and the back scan of one sheet. The sheet may have been turned over sideways or head
/// over heels in a sleeve, or each shred turned over where it lay. The way that leaves the pieces closest is taken.
/// </summary>
internal static class SidePairing
{
    /// <summary>Two sides differ in length by no more than this share.</summary>
    private const double Alike = 0.1;

    private static readonly Vector2[] Mirrors = [new(-1, 1), new(1, -1), new(1, 1)];

    /// <summary>A piece with no partner is in no pair, and adds one to the misfit, which is in lengths.</summary>
    public static (SidePair[] Pairs, double Misfit) Of(Piece[] fronts, Piece[] backs) =>
        Mirrors.Select(mirror => Matched(fronts, backs, mirror)).MinBy(match => match.Misfit);

    private static Vector2 CentreOf(Piece piece) => new(piece.X + (piece.Width / 2f), piece.Y + (piece.Height / 2f));

    private static Vector2 UpOf(Piece piece)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(piece.Degrees));
        return new Vector2((float)sin, (float)-cos);
    }

    private static (SidePair[] Pairs, double Misfit) Matched(Piece[] fronts, Piece[] backs, Vector2 mirror)
    {
        static Vector2 MeanOf(IEnumerable<Vector2> points) => points.Aggregate(Vector2.Add) / points.Count();
        var shift = MeanOf(fronts.Select(CentreOf)) - (mirror * MeanOf(backs.Select(CentreOf)));

        // In lengths: how far the ends of the two lie apart, and how their sizes differ.
        double MisfitOf(Piece front, Piece back)
        {
            var (length, otherLength) = (front.Picture.Height, back.Picture.Height);
            var apart = Vector2.Distance(CentreOf(front), (mirror * CentreOf(back)) + shift);
            var askew = length * Math.Abs(Vector2.Cross(UpOf(front), mirror * UpOf(back))) / 2;
            var unlike = Math.Abs(length - otherLength) + Math.Abs(front.Picture.Width - back.Picture.Width);
            return unlike > Alike * length + 2 ? double.PositiveInfinity : (apart + askew + unlike) / length;
        }

        var candidates = fronts.SelectMany(front =>
            backs.Select(back => (Front: front, Back: back, Misfit: MisfitOf(front, back)))
        );
        var (taken, pairs, total) = (new HashSet<Piece>(), new List<SidePair>(), 0.0);
        foreach (var (front, back, misfit) in candidates.Where(pair => pair.Misfit < 1).OrderBy(pair => pair.Misfit))
        {
            if (!taken.Contains(front) && !taken.Contains(back))
            {
                taken.UnionWith([front, back]);
                pairs.Add(new SidePair(front, back, IsUpsideDown: Vector2.Dot(UpOf(front), mirror * UpOf(back)) < 0));
                total += misfit;
            }
        }

        return ([.. pairs], total + fronts.Length + backs.Length - taken.Count);
    }
}
