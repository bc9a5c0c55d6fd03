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
    private readonly IMergeFinder _fragments;
    private readonly VerdictIndex _verdicts;

    /// <param name="pinned">With the pins of the verdicts.</param>
    /// <param name="found">The joins of the best layout, which may be older than the last verdicts.</param>
    public Questionnaire(IJudge pinned, Verdicts verdicts, IReadOnlyList<FoundJoin> found)
    {
        (_fragments, _verdicts) = (pinned.NewMergeFinder(), new VerdictIndex(verdicts, pinned));
        var unpinned = found.Where(one => _verdicts.On(one.Join) is null or { Ruling: Ruling.Skip }).ToArray();
        var kept = verdicts.JoinsWith(Ruling.Keep).Where(_fragments.Settle).ToArray();
        var sure = unpinned.Where(one => one.IsSure).OrderByDescending(one => one.Confidence);
        var held = sure.Where(one => _fragments.Settle(one.Join)).ToArray();
        Settled = [.. kept, .. held.Select(one => one.Join)];

        var doubtful = unpinned.Where(one => !one.IsSure).ToArray();
        var questions = MergesFrom(doubtful, pinned).Concat(ChecksOf(held, kept, pinned.Poses));
        Questions = [.. questions.OrderByDescending(question => question.Worth)];
    }

    /// <summary>The kept joins, and the sure ones that agree with them.</summary>
    public Join[] Settled { get; }

    /// <summary>The most helpful first.</summary>
    public Question[] Questions { get; }

    private IEnumerable<Question> MergesFrom(FoundJoin[] doubtful, IJudge pinned)
    {
        var ofPairs = doubtful.ToLookup(one => one.Join.ShredsIn(pinned.Poses));
        double ConfidenceOf(Join join) =>
            ofPairs[join.ShredsIn(pinned.Poses)].FirstOrDefault(one => pinned.AreSame(one.Join, join))?.Confidence ?? 0;
        foreach (var merge in _fragments.OpenMerges(doubtful.Select(one => one.Join)))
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
    private IEnumerable<Question> ChecksOf(FoundJoin[] sure, Join[] kept, PoseSet poses)
    {
        var groups = new DisjointSets(poses.Shreds);
        Array.ForEach(kept, join => groups.Unite(poses.ShredOf(join.Pose), poses.ShredOf(join.Other)));
        bool IsOpen(Join join) =>
            groups.LowestWith(poses.ShredOf(join.Pose)) != groups.LowestWith(poses.ShredOf(join.Other));
        return sure.Where(one => IsOpen(one.Join) && _verdicts.On(one.Join) is null)
            .Select(one => new Question(
                [one.Join],
                one.Confidence,
                (1 - one.Confidence) * _verdicts.LegibilityOf(one.Join) / 2
            ));
    }
}
