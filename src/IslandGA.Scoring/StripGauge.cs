using IslandGA.Core.Kernels;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring;

/// <summary>Tells the wear of real strips. Their edges are so long that the contexts alone find joins to measure it on.</summary>
/// <param name="images">The ink of a blank shred, and then of each pose.</param>
internal sealed class StripGauge(GreyImage[] images, IReadOnlyList<GreyImage> examples)
{
    /// <summary>Finds true joins under any usual wear, if not as many as the right loss would.</summary>
    private const int MiddlingLoss = 2;

    /// <summary>False joins make the loss look larger, and a rough model covers a few pixels more in any case.</summary>
    private const int MostLoss = 4;

    /// <summary>However well most strips line up, one that has stretched lies this many pixels off.</summary>
    private const int LeastSlack = 12;

    private readonly int[] _losses = Array.FindAll([0, 1, 2, 3, 4, 5, 7, 9], loss => loss <= images[0].Width / 4);
    private readonly Dictionary<int, ContextTerm> _contexts = [];

    private int MostShift => WearGauge.MostShiftOf(images[0]);

    /// <summary>An edge this long is a real strip's, and has evidence to spare, so it is never assumed to be perfect.</summary>
    public static bool IsStrip(GreyImage image) => image.Height >= 1000;

    public Wear Estimate()
    {
        var measured = Array.ConvertAll(ClearestJoins(), pair =>
            (
                from loss in _losses
                from shift in Enumerable.Range(pair.Shift - 1, 3)
                select (Loss: loss, Shift: shift, Score: ContextsFor(loss).Of(pair.First, pair.Second, shift))
            ).MaxBy(trial => trial.Score)
        );
        if (measured.Length == 0)
        {
            return new Wear(MiddlingLoss, MostShift, IsRough: true);
        }

        // A false join looks like a wide gap at a random shift, so neither estimate listens to the extremes.
        var usual = measured.Select(join => Math.Abs(join.Shift)).Order().ElementAt(measured.Length * 2 / 3);
        var lost = measured.Select(join => join.Loss).Order().ElementAt(measured.Length / 2);
        return new Wear(Math.Clamp(lost, 1, MostLoss), Math.Clamp(3 * usual, LeastSlack, MostShift), IsRough: true);
    }

    private ContextTerm ContextsFor(int loss) =>
        _contexts.TryGetValue(loss, out var known) ? known : _contexts[loss] = new ContextTerm(images, examples, loss);

    private (int First, int Second, int Shift)[] ClearestJoins()
    {
        var (contexts, scores) = (ContextsFor(MiddlingLoss), new Matrix(images.Length, ITerm.Block));
        var edges = Math.Min(ITerm.Block, images.Length - 1);
        var best = new (float Score, int Shift)[edges, images.Length];
        foreach (var shift in new Wear(0, MostShift).Shifts)
        {
            contexts.Score(1, shift, Stretch.Whole, scores);
            for (var pair = 0; pair < best.Length; pair++)
            {
                var (edge, other) = Math.DivRem(pair, images.Length);
                best[edge, other] =
                    shift == 0 || scores[other, edge] > best[edge, other].Score
                        ? (scores[other, edge], shift)
                        : best[edge, other];
            }
        }

        var leads = Enumerable
            .Range(0, images.Length < 4 ? 0 : edges)
            .Select(edge =>
            {
                var top = Enumerable
                    .Range(1, images.Length - 1)
                    .Where(other => other != edge + 1)
                    .OrderByDescending(other => best[edge, other].Score)
                    .Take(2)
                    .ToArray();
                return (
                    Join: (edge + 1, top[0], best[edge, top[0]].Shift),
                    Lead: best[edge, top[0]].Score - best[edge, top[1]].Score
                );
            });
        return
        [
            .. leads
                .OrderByDescending(entry => entry.Lead)
                .Take(Math.Max(Math.Min(edges, 7), edges / 4))
                .Where(entry => entry.Lead > 1)
                .Select(entry => entry.Join),
        ];
    }
}
