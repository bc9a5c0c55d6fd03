using IslandGA.Core.Layouts;
using IslandGA.Scoring.Networks;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Grids;

/// <summary>
/// Tells the wear at vertical cuts. The shipped network looks for the clearest joins, once as if the cuts were clean
/// and once as if they were rough. The wear is that under which it finds those joins likeliest.
/// </summary>
/// <param name="images">The ink of a blank shred, and then of each pose.</param>
internal sealed class WearGauge(Axis axis, GreyImage[] images)
{
    /// <summary>A network for clean cuts finds no worn ones this clear.</summary>
    private const double Certain = 0.78;

    /// <summary>By so much clarity a network for clean cuts leads only if they are.</summary>
    private const double Decisive = 0.105;

    /// <summary>
    /// By so much a network for rough cuts leads only on real paper, where most of the clearest joins may be false.
    /// </summary>
    private const double Telling = 0.025;

    /// <summary>A rough cut with this loss stands for any gap of up to four pixels.</summary>
    private const int RoughLoss = 2;

    /// <summary>The odds of more would overflow.</summary>
    private const float MostNats = 500;

    /// <summary>From each of the two looks.</summary>
    private const int JoinsMeasured = 24;

    /// <summary>The share of the clearest joins that may be false, and must not decide.</summary>
    private const double Mistaken = 0.1;

    private static readonly Wear[] Kinds =
    [
        .. new[] { 0, 1, 2, 3, 5, 7 }.Select(loss => new Wear(loss, 0)),
        .. new[] { RoughLoss, 4, 6 }.Select(loss => new Wear(loss, 0, IsRough: true)),
    ];

    private static readonly int[] Slacks = [0, 4, 8, 16, 24];

    private readonly Dictionary<Wear, ProductTerm> _terms = [];

    private int MostLoss => images[0].Width / 4;

    private int MostShift => MostShiftOf(images[0]);

    /// <summary>In pixels: the furthest that neighbours are looked for along a cut.</summary>
    public static int MostShiftOf(GreyImage image) => Math.Min(image.Height / 16, 24);

    public Wear Estimate()
    {
        var clean = LookFor(default);
        if (clean.Clarity is null or > Certain || MostLoss < RoughLoss)
        {
            return default;
        }

        var torn = new Wear(RoughLoss, MostShift, IsRough: true);
        var rough = LookFor(torn);
        if (clean.Clarity > rough.Clarity + Decisive)
        {
            return default;
        }

        if (rough.Clarity > clean.Clarity + Telling)
        {
            return torn;
        }

        var joins = clean
            .ClearestJoins.Take(JoinsMeasured)
            .Union(rough.ClearestJoins.Take(JoinsMeasured))
            .Select(join => (images[join.First], images[join.Second]))
            .ToArray();
        var trials = from kind in Kinds where kind.Loss <= MostLoss from trial in TrialsOf(kind, joins) select trial;
        return trials.MaxBy(trial => trial.Evidence).Wear;
    }

    public ProductTerm LettersFor(Wear wear)
    {
        // The network is only told whether there is slack.
        var told = wear with { Slack = wear == default ? 0 : 1 };
        return _terms.TryGetValue(told, out var known)
            ? known
            : _terms[told] = ShippedNetwork.Letters(axis).Load(told).TermFor(images);
    }

    private Sounding LookFor(Wear wear)
    {
        var mix = new TermMix(images.Length, wear.Shifts, stretches: 1);
        mix.Add(LettersFor(wear), isCoarse: false, weight: 1);
        mix.Add(new ShiftTerm(), isCoarse: false, weight: 1);
        return mix.Sound();
    }

    /// <summary>The log-likelihood of the joins under one kind of wear, with each slack.</summary>
    private IEnumerable<(Wear Wear, double Evidence)> TrialsOf(Wear kind, (GreyImage First, GreyImage Second)[] joins)
    {
        var term = ShippedNetwork
            .Letters(axis)
            .Load(kind)
            .TermFor([.. joins.SelectMany(join => new[] { join.First, join.Second })]);
        double OddsOf(int join, int shift) => Math.Exp(Math.Min(term.Of(2 * join, (2 * join) + 1, shift), MostNats));
        double EvidenceFor(Wear wear) =>
            Enumerable
                .Range(0, joins.Length)
                .Sum(join => Math.Log(Mistaken + wear.Shifts.Average(shift => OddsOf(join, shift))));
        var wears = Slacks.Select(slack => kind with { Slack = Math.Min(slack, MostShift) }).Distinct();
        return [.. wears.Select(wear => (wear, EvidenceFor(wear)))];
    }
}
