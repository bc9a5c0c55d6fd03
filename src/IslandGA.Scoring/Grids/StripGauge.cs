using IslandGA.Core;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Grids;

/// <summary>
/// Tells the wear of real strips. Their edges are so long that the contexts alone find joins to measure it on.
/// </summary>
/// <param name="images">The ink of a blank shred, and then of each pose.</param>
internal sealed class StripGauge(GreyImage[] images, IReadOnlyList<GreyImage> examples)
{
    /// <summary>
    /// In pixels. The shreds of a grid are shorter, and a page is longer at any resolution that can be read.
    /// </summary>
    private const int ShortestStrip = 1000;

    /// <summary>In nats: how far a join must lead its edge's next best to be measured on.</summary>
    private const float LeastLead = 1;

    /// <summary>A quarter of the edges are measured, but no fewer than this.</summary>
    private const int FewestMeasured = 7;

    /// <summary>Finds true joins under any usual wear, if not as many as the right loss would.</summary>
    private const int MiddlingLoss = 2;

    /// <summary>
    /// False joins make the loss look larger, and a rough model covers a few pixels more in any case.
    /// </summary>
    private const int MostLoss = 4;

    /// <summary>However well most strips line up, one that has stretched lies this many pixels off.</summary>
    private const int LeastSlack = 12;

    private readonly int[] _losses = Array.FindAll([0, 1, 2, 3, 4, 5, 7, 9], loss => loss <= images[0].Width / 4);
    private readonly Dictionary<int, ContextTerm> _contexts = [];

    private int MostShift => WearGauge.MostShiftOf(images[0]);

    /// <summary>
    /// An edge this long is a real strip's, and has evidence to spare, so it is never assumed to be perfect.
    /// </summary>
    public static bool IsStrip(GreyImage image) => image.Height >= ShortestStrip;

    public Wear Estimate()
    {
        var measured = Array.ConvertAll(ClearestJoins(), Measure);
        if (measured.Length == 0)
        {
            return new Wear(MiddlingLoss, MostShift, IsRough: true);
        }

        // A false join looks like a wide gap at a random shift, so neither estimate listens to the extremes.
        var usual = measured.Select(join => Math.Abs(join.Shift)).Quantile(2.0 / 3);
        var lost = measured.Select(join => join.Loss).Median();
        return new Wear(Math.Clamp(lost, 1, MostLoss), Math.Clamp(3 * usual, LeastSlack, MostShift), IsRough: true);
    }

    private ContextTerm ContextsFor(int loss) =>
        _contexts.TryGetValue(loss, out var known) ? known : _contexts[loss] = new ContextTerm(images, examples, loss);

    /// <summary>The loss and the shift that explain a join best.</summary>
    private (int Loss, int Shift) Measure((int First, int Second, int Shift) pair)
    {
        var trials =
            from loss in _losses
            from shift in Enumerable.Range(pair.Shift - 1, 3)
            select (Loss: loss, Shift: shift);
        return trials.MaxBy(trial => ContextsFor(trial.Loss).Of(pair.First, pair.Second, trial.Shift));
    }

    private (int First, int Second, int Shift)[] ClearestJoins()
    {
        // An edge needs two partners to compare, besides itself and blank.
        var edges = images.Length < 4 ? 0 : Math.Min(ITerm.Block, images.Length - 1);
        var best = BestFits(edges);
        ((int, int, int) Join, float Lead) LeaderOf(int edge)
        {
            var partners = Enumerable.Range(1, images.Length - 1).Where(other => other != edge + 1);
            var ranked = partners.OrderByDescending(other => best[edge, other].Score).ToArray();
            var (leader, next) = (best[edge, ranked[0]], best[edge, ranked[1]]);
            return ((edge + 1, ranked[0], leader.Shift), leader.Score - next.Score);
        }

        var clearestFirst = Enumerable.Range(0, edges).Select(LeaderOf).OrderByDescending(leader => leader.Lead);
        var measured = clearestFirst.Take(Math.Max(FewestMeasured, edges / 4));
        return [.. measured.Where(leader => leader.Lead > LeastLead).Select(leader => leader.Join)];
    }

    /// <summary>For each of the first edges and each partner, the shift that suits the pair best.</summary>
    private (float Score, int Shift)[,] BestFits(int edges)
    {
        var (contexts, scores) = (ContextsFor(MiddlingLoss), new Matrix(images.Length, ITerm.Block));
        var best = new (float Score, int Shift)[edges, images.Length];
        foreach (var shift in new Wear(0, MostShift).Shifts)
        {
            contexts.Score(1, shift, Stretch.Whole, scores);
            for (var pair = 0; pair < best.Length; pair++)
            {
                var (edge, other) = Math.DivRem(pair, images.Length);
                if (shift == 0 || scores[other, edge] > best[edge, other].Score)
                {
                    best[edge, other] = (scores[other, edge], shift);
                }
            }
        }

        return best;
    }
}
