using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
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
        _solution = solution;
        var judged = solution.Puzzle.Judge.JoinsOf(solution.Best.Layout).ToArray();
        _mostConfidence = bag.MostConfidenceIn(judged, solution.Unpinned, plan);
        var pages = bag.Compose(solution.Draft, solution.Slack, plan);
        Joins = Capped(judged);
        Upright = [.. pages.Upright().Cells.Where(pose => pose != PoseSet.Blank).Order()];
        Quarters = pages.Quarters;
    }

    /// <summary>Those of the best layout.</summary>
    public FoundJoin[] Joins { get; private init; }

    /// <summary>For each shred, the pose in which its page is upright.</summary>
    public int[] Upright { get; private init; }

    /// <summary>As in <see cref="IPages"/>.</summary>
    public int Quarters { get; private init; }

    public IPuzzle PuzzleUnder(Verdicts verdicts) => _solution.Unpinned.With(verdicts.Pins);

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
    public Findings Under(Verdicts verdicts) =>
        this with
        {
            Joins = Capped(PuzzleUnder(verdicts).Judge.JoinsOf(_solution.Best.Layout)),
        };

    private FoundJoin[] Capped(IEnumerable<FoundJoin> joins) =>
        [.. joins.Select(found => found with { Confidence = _mostConfidence * found.Confidence })];
}
