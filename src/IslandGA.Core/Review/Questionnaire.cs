using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Review;

/// <summary>Whether two fragments belong together in a certain way.</summary>
/// <param name="Joins">A verdict on any of them answers it. The first is the one to ask about.</param>
/// <param name="Worth">How much the answer is expected to help. Only its order means something.</param>
internal sealed record Question(Join[] Joins, double Chance, double Worth)
{
    public Join Join => Joins[0];
}

/// <summary>
/// What is settled, and what a reviewer should be asked next. Kept joins and sure ones make fragments. A question is a
/// way to merge two of those, so it has the evidence of their whole seam behind it, and its answer places all of their
/// shreds.
/// </summary>
internal sealed class Questionnaire
{
    private readonly IJudge _pinned;
    private readonly IMergeFinder _fragments;
    private readonly VerdictIndex _verdicts;
    private readonly Join[] _kept;

    /// <summary>The sure joins that agree with those.</summary>
    private readonly FoundJoin[] _held;
    private readonly FoundJoin[] _doubtful;

    /// <param name="pinned">With the pins of the verdicts.</param>
    /// <param name="found">The joins of the best layout, which may be older than the last verdicts.</param>
    public Questionnaire(IJudge pinned, Verdicts verdicts, IReadOnlyList<FoundJoin> found)
    {
        (_pinned, _fragments, _verdicts) = (pinned, pinned.NewMergeFinder(), new VerdictIndex(verdicts, pinned));
        var unpinned = found.Where(one => _verdicts.On(one.Join) is null or { Ruling: Ruling.Skip }).ToArray();
        _kept = [.. verdicts.JoinsWith(Ruling.Keep).Where(_fragments.Settle)];
        var sure = unpinned.Where(one => one.IsSure).OrderByDescending(one => one.Confidence);
        _held = [.. sure.Where(one => _fragments.Settle(one.Join))];
        _doubtful = [.. unpinned.Where(one => !one.IsSure)];
    }

    /// <summary>The kept joins, and the sure ones that agree with them.</summary>
    public IEnumerable<Join> Settled => _kept.Concat(_held.Select(one => one.Join));

    private PoseSet Poses => _pinned.Poses;

    /// <summary>The most helpful first.</summary>
    public Question[] AboutAll() => About(Enumerable.Range(0, Poses.Shreds).ToHashSet());

    /// <summary>Those at the edges of some shreds, the most helpful first.</summary>
    public Question[] About(IReadOnlySet<int> shreds)
    {
        FoundJoin[] Among(FoundJoin[] joins) => Array.FindAll(joins, one => one.Join.Touches(shreds, Poses));
        var questions = MergesAt(shreds, Among(_doubtful)).Concat(ChecksOf(Among(_held)));
        return [.. questions.OrderByDescending(question => question.Worth)];
    }

    private IEnumerable<Question> MergesAt(IReadOnlySet<int> shreds, FoundJoin[] doubtful)
    {
        var ofPairs = doubtful.ToLookup(one => one.Join.ShredsIn(Poses));
        double ConfidenceOf(Join join) =>
            ofPairs[join.ShredsIn(Poses)].FirstOrDefault(one => _pinned.AreSame(one.Join, join))?.Confidence ?? 0;
        foreach (var merge in _fragments.OpenMerges(shreds, doubtful.Select(one => one.Join)))
        {
            var askable = merge.Joins.Where(join => _verdicts.On(join) is null);
            if (askable.OrderByDescending(_verdicts.LegibilityOf).ToArray() is not [var first, ..] joins)
            {
                continue;
            }

            // The layout knows of loops through further doubtful joins, which may bear the merge out.
            var chance = Math.Max(merge.Chance, merge.Joins.Max(ConfidenceOf));
            var placed = Math.Min(_fragments.SizeWith(first.Pose), _fragments.SizeWith(first.Other));
            var skips = merge.Joins.Length - joins.Length;
            var doubt = Math.Min(chance, Confidence.Sure) * (1 - Math.Min(chance, Confidence.Sure));
            yield return new Question(
                joins,
                chance,
                doubt * Math.Sqrt(placed) * _verdicts.LegibilityOf(first) / (1 + skips)
            );
        }
    }

    /// <summary>A sure join may still be wrong, unless kept ones have placed both of its shreds.</summary>
    private IEnumerable<Question> ChecksOf(FoundJoin[] sure)
    {
        var groups = new DisjointSets(Poses.Shreds);
        Array.ForEach(_kept, join => groups.Unite(Poses.ShredOf(join.Pose), Poses.ShredOf(join.Other)));
        bool IsOpen(Join join) =>
            groups.LowestWith(Poses.ShredOf(join.Pose)) != groups.LowestWith(Poses.ShredOf(join.Other));
        return sure.Where(one => IsOpen(one.Join) && _verdicts.On(one.Join) is null)
            .Select(one => new Question(
                [one.Join],
                one.Confidence,
                (1 - one.Confidence) * _verdicts.LegibilityOf(one.Join) / 2
            ));
    }
}
