using IslandGA.Cluster.Jobs;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;
using IslandGA.Imaging;

namespace IslandGA.Engine.Results;

/// <summary>
/// A solution as the pages that would be written, with a confidence for each join. It never changes, and nothing is
/// drawn or judged before it is asked for.
/// </summary>
internal sealed class Edition
{
    private const int AssumedDpi = 300;

    private readonly VerdictIndex _verdicts;

    /// <summary>For each sheet, its joins as the judge sees them.</summary>
    private readonly Lazy<FoundJoin[]>[] _judged;

    public Edition(Bag bag, SolvePlan plan, Solution solution, Bearings bearings)
        : this(bag, plan, solution, bearings, bag.Compose(solution.Draft, solution.Slack, plan, bearings)) { }

    private Edition(Bag bag, SolvePlan plan, Solution solution, Bearings bearings, IPages composed)
    {
        (Bag, Plan, Solution, Bearings, Composed) = (bag, plan, solution, bearings, composed);
        Resolution = bag.ResolutionUnder(plan);
        _verdicts = new VerdictIndex(solution.Verdicts, solution.Puzzle.Judge);
        var judge = solution.Puzzle.Judge;
        _judged = [.. composed.Sheets.Select(sheet => new Lazy<FoundJoin[]>(() => [.. judge.JoinsOf(sheet.Upright)]))];
        Pages =
        [
            .. from sheet in composed.Sheets
            from side in Enumerable.Range(0, bag.Sides)
            select new Page(sheet, side, Resolution),
        ];
    }

    public Bag Bag { get; }

    public SolvePlan Plan { get; }

    public Solution Solution { get; }

    public Bearings Bearings { get; }

    public IPages Composed { get; }

    /// <summary>Null if neither the user nor the scans state one.</summary>
    public Resolution? Resolution { get; }

    public Resolution ResolutionOrGuess => Resolution ?? new Resolution(AssumedDpi, AssumedDpi);

    /// <summary>The back of a two-sided sheet follows its front.</summary>
    public Page[] Pages { get; }

    /// <summary>The shreds that carry ink and lie on no page, if any.</summary>
    public PageFile? Loose => field ??= Composed.DrawLoose() is { } loose ? PageFile.Of(loose, Resolution) : null;

    public FoundJoin[] Joins => field ??= [.. JoinsOfSheets.SelectMany(joins => joins)];

    /// <summary>One for each page.</summary>
    public PageSummary[] Summaries => field ??= [.. Pages.Select(SummaryOf)];

    private FoundJoin[][] JoinsOfSheets => field ??= Judge();

    /// <summary>Those of its sheet, as they lie on the front.</summary>
    /// <param name="page">Counted from 0.</param>
    public FoundJoin[] JoinsOn(int page) => JoinsOfSheets[page / Bag.Sides];

    /// <summary>Whether a join is there on the examiner's word.</summary>
    public bool IsKept(Join join) => _verdicts.On(join) is { Ruling: Ruling.Keep };

    /// <summary>That of a later solution. What has not changed is neither drawn nor judged again.</summary>
    /// <param name="affected">All shreds that may lie otherwise than before, or have other pins.</param>
    public Edition Revised(Solution solution, IReadOnlySet<int> affected, Bearings bearings)
    {
        var revised = new Edition(Bag, Plan, solution, bearings, Composed.Revised(solution.Draft, affected, bearings));
        var earlier = Pages.Index().ToLookup(page => page.Item.Key, page => page.Index);
        foreach (var (index, page) in revised.Pages.Index())
        {
            foreach (var same in earlier[page.Key].Take(1))
            {
                revised.Pages[index] = Pages[same];
                if (!ShredsOn(page).Any(affected.Contains))
                {
                    revised._judged[index / Bag.Sides] = _judged[same / Bag.Sides];
                }
            }
        }

        return revised;
    }

    /// <summary>The same pages, where the search or the review of them was cut short.</summary>
    public Edition EndedBy(StopReason reason) =>
        Revised(Solution.EndedBy(reason) with { WasSettled = Solution.IsSettled }, new HashSet<int>(), Bearings);

    public IEnumerable<int> ShredsOn(Page page) => page.Sheet.Upright.Placed.Select(Bag.Poses.ShredOf);

    /// <summary>So that no join is written as surer than it is.</summary>
    public static double RoundedDown(double confidence) => Math.Floor((1000 * confidence) + 1e-9) / 1000;

    private FoundJoin[][] Judge()
    {
        var judged = _judged.AsParallel().AsOrdered().Select(joins => joins.Value).ToArray();
        var most = Bag.MostConfidenceIn([.. judged.SelectMany(joins => joins)], Solution.Unpinned, Plan);
        FoundJoin Capped(FoundJoin found) =>
            found with
            {
                Confidence = RoundedDown(IsKept(found.Join) ? found.Confidence : most * found.Confidence),
            };
        return Array.ConvertAll(judged, joins => Array.ConvertAll(joins, Capped));
    }

    private PageSummary SummaryOf(Page page, int index)
    {
        var joins = JoinsOn(index);
        var (sure, kept) = (joins.Count(found => found.IsSure), joins.Count(found => IsKept(found.Join)));
        return new PageSummary(index + 1, ShredsOn(page).Count(), joins.Length, sure, kept, page.Sheet.IsFragment)
        {
            PlacedByLayout = page.Sheet.PlacedByLayout,
        };
    }
}
