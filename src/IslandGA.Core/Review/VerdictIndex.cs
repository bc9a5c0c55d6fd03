using IslandGA.Core.Layouts;

namespace IslandGA.Core.Review;

/// <summary>Looks verdicts up by their joins, however those are spelled.</summary>
internal sealed class VerdictIndex
{
    /// <summary>What each skip leaves of the hope for a shred that has never been judged.</summary>
    private const double AfterSkip = 0.4;

    private readonly IJudge _judge;
    private readonly ILookup<(int, int), Verdict> _ofPairs;

    /// <summary>For each shred, how often the reviewer could tell, and how often not.</summary>
    private readonly (int Told, int Skipped)[] _counts;

    public VerdictIndex(Verdicts verdicts, IJudge judge)
    {
        _judge = judge;
        _ofPairs = verdicts.All.ToLookup(verdict => verdict.Join.ShredsIn(judge.Poses));
        _counts = new (int, int)[judge.Poses.Shreds];
        foreach (var verdict in verdicts.All)
        {
            var (one, other) = verdict.Join.ShredsIn(judge.Poses);
            Count(ref _counts[one], verdict.Ruling);
            Count(ref _counts[other], verdict.Ruling);
        }
    }

    /// <summary>Null if nothing has been said about the join. A pin goes before a skip.</summary>
    public Verdict? On(Join join) =>
        _ofPairs[join.ShredsIn(_judge.Poses)]
            .Where(verdict => _judge.Covers(verdict, join))
            .MinBy(verdict => verdict.Ruling);

    /// <summary>From 0 to 1. A shred that has made the reviewer skip before will mostly do so again.</summary>
    public double LegibilityOf(Join join)
    {
        static double Of((int Told, int Skipped) count) =>
            count.Told == 0
                ? Math.Pow(AfterSkip, count.Skipped)
                : (count.Told + 1.0) / (count.Told + count.Skipped + 1);
        var (one, other) = join.ShredsIn(_judge.Poses);
        return Of(_counts[one]) * Of(_counts[other]);
    }

    private static void Count(ref (int Told, int Skipped) count, Ruling ruling) =>
        count = ruling == Ruling.Skip ? (count.Told, count.Skipped + 1) : (count.Told + 1, count.Skipped);
}
