using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;

namespace IslandGA.Engine.Reviewing;

/// <summary>
/// What a review takes from the last search. It is worked out once, so that a verdict need not wait for it.
/// </summary>
internal sealed record Findings
{
    private readonly Solution _solution;
    private readonly double _mostConfidence;

    public Findings(Bag bag, SolvePlan plan, Solution solution)
    {
        (_solution, _mostConfidence) = (solution, plan.MostConfidence);
        var pages = bag.Lay(solution.Draft, solution.Slack, plan);
        Joins = JoinsIn(solution.Puzzle);
        Upright = [.. pages.Upright().Cells.Where(pose => pose != PoseSet.Blank).Order()];
        Quarters = pages.Quarters;
    }

    /// <summary>Those of the best layout.</summary>
    public FoundJoin[] Joins { get; private init; }

    /// <summary>For each shred, the pose in which its page is upright.</summary>
    public int[] Upright { get; private init; }

    /// <summary>As in <see cref="IPages"/>.</summary>
    public int Quarters { get; private init; }

    public Puzzle PuzzleUnder(Verdicts verdicts) => _solution.Unpinned.Geometry.With(verdicts.Pins);

    /// <summary>
    /// Small fragments show their way up poorly, and the examiner's view must not flip with every guess.
    /// </summary>
    public Findings TurnedLike(Findings earlier)
    {
        var turn = Upright
            .Zip(earlier.Upright)
            .CountBy(poses => poses.First ^ poses.Second)
            .MaxBy(votes => votes.Value)
            .Key;
        return this with { Upright = Array.ConvertAll(Upright, pose => pose ^ turn), Quarters = earlier.Quarters };
    }

    /// <summary>With the confidence that fewer verdicts leave.</summary>
    public Findings Under(Verdicts verdicts) => this with { Joins = JoinsIn(PuzzleUnder(verdicts)) };

    private FoundJoin[] JoinsIn(Puzzle puzzle) =>
        [
            .. puzzle
                .Geometry.JoinsOf(_solution.Best.Layout)
                .Select(found => found with { Confidence = _mostConfidence * found.Confidence }),
        ];
}
