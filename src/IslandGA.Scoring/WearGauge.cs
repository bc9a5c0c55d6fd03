using IslandGA.Scoring.Kernels;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring;

/// <summary>Tells the wear at vertical cuts by which loss and shift explain the pixels across joins best.</summary>
/// <param name="images">The ink of a blank shred, and then of each pose.</param>
internal sealed class WearGauge(GreyImage[] images, IReadOnlyList<GreyImage> examples)
{
    /// <summary>Finds true joins under any usual wear, if not as many as the right loss would.</summary>
    private const int MiddlingLoss = 2;

    private const int RoughLoss = 5;

    /// <summary>False joins make a strip's loss look larger, and a rough model covers a few pixels more in any case.</summary>
    private const int MostStripLoss = 4;

    /// <summary>However well most strips line up, one that has stretched lies this many pixels off.</summary>
    private const int LeastStripSlack = 12;

    /// <summary>More than a model for clean cuts finds in worn ones.</summary>
    private const double AmpleEvidence = 4.5;

    private static readonly int[] Slacks = [0, 1, 2, 4, 8, 16, 24];

    private readonly int[] _losses = Array.FindAll([0, 1, 2, 3, 4, 5, 7, 9], loss => loss <= images[0].Width / 4);
    private readonly Dictionary<int, ContextTerm> _contexts = [];

    private int MostShift => Math.Min(images[0].Height / 16, 24);

    /// <summary>An edge this long is a real strip's, and has evidence to spare, so it is never assumed to be perfect.</summary>
    public static bool IsStrip(GreyImage image) => image.Height >= 1000;

    /// <param name="pilot">Trains a quick model for some wear, and tries it.</param>
    public Wear Estimate(Func<Wear, Survey> pilot)
    {
        var guess = Guess();
        if (guess == default || IsStrip(images[0]))
        {
            return guess;
        }

        // Among many short edges even the clearest joins are often false, and a false join looks worn.
        var clean = pilot(default);
        if (clean.Evidence > AmpleEvidence && Measure(clean.ClearestJoins) == default(Wear))
        {
            return default;
        }

        // In doubt, wear is assumed: a model for it copes with a clean cut better than the other way round.
        var worn = pilot(guess);
        return Measure((clean.Evidence > worn.Evidence + 0.5 ? clean : worn).ClearestJoins) ?? guess;
    }

    /// <summary>From the joins that the contexts alone find clearest.</summary>
    private Wear Guess()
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
            return IsStrip(images[0]) ? new Wear(MiddlingLoss, MostShift, IsRough: true) : default;
        }

        // A false join looks like a wide gap at a random shift, so neither estimate listens to the extremes.
        var usual = measured.Select(join => Math.Abs(join.Shift)).Order().ElementAt(measured.Length * 2 / 3);
        var (lost, slack) = (
            measured.Select(join => join.Loss).Order().ElementAt(measured.Length / 2),
            usual <= 1 ? 0 : Math.Min(3 * usual, MostShift)
        );
        return IsStrip(images[0])
            ? new Wear(Math.Clamp(lost, 1, MostStripLoss), Math.Max(slack, LeastStripSlack), IsRough: true)
            : WearOf(lost, slack);
    }

    /// <summary>From joins that are mostly true. Null if they are too few to tell.</summary>
    private Wear? Measure((int First, int Second)[] joins)
    {
        if (joins.Length < 12)
        {
            return null;
        }

        int[] slacks = [.. Slacks.Select(slack => Math.Min(slack, MostShift)).Distinct()];
        var best = (
            from loss in _losses
            let odds = joins
                .Select(pair =>
                    Enumerable
                        .Range(-MostShift, (2 * MostShift) + 1)
                        .Select(shift => OddsOf(ContextsFor(loss).Of(pair.First, pair.Second, shift)))
                        .ToArray()
                )
                .ToArray()
            from slack in slacks
            select (
                Loss: loss,
                Slack: slack,
                Evidence: odds.Sum(byShift =>
                    Math.Log(0.1 + (0.9 * byShift[(MostShift - slack)..(MostShift + slack + 1)].Average()))
                )
            )
        ).MaxBy(trial => trial.Evidence);
        return best.Slack == 1 ? WearOf(Math.Max(best.Loss, 1), 0) : WearOf(best.Loss, Math.Min(best.Slack * 3 / 2, MostShift));
    }

    private static Wear WearOf(int loss, int slack) => new(loss, slack, IsRough: loss >= RoughLoss && slack > 0);

    /// <summary>Neighbouring pixels repeat each other, so the contexts overstate their case.</summary>
    private static double OddsOf(float score) => Math.Exp(Math.Min(score / 2, 500));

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
