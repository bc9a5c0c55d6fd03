using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;
using IslandGA.Engine.Transcribing;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Results;

/// <summary>A page is doubtful unless most of its joins are sure.</summary>
internal sealed record PageSummary(int Page, int Shreds, int Joins, int SureJoins, int KeptJoins, bool IsFragment)
{
    /// <summary>The shreds whose fragments no join holds to the rest of the page.</summary>
    public int PlacedByLayout { get; init; }

    public bool IsDoubtful => Shreds > 1 && 2 * SureJoins <= Joins;
}

internal sealed record PageFile(byte[] Png, int Width, int Height, Spot[] Spots)
{
    public IEnumerable<Spot> InReadingOrder => Spots.OrderBy(spot => (spot.Place?.Row, spot.Place?.Column));
}

/// <summary>An image that the job was given.</summary>
/// <param name="Spot">Null if it lies on no page.</param>
internal sealed record Input(string Name, Spot? Spot);

/// <summary>A solution as the user sees it: upright pages, with a confidence for each join.</summary>
internal sealed class Reconstruction
{
    private const int AssumedDpi = 300;

    private readonly ILookup<int, double> _confidencesOfShreds;
    private readonly VerdictIndex _verdicts;

    public Reconstruction(Bag bag, SolvePlan plan, Solution solution, IPages pages, Headway headway)
    {
        (Bag, Plan, Solution) = (bag, bag.Completed(plan, solution.Puzzle), solution);
        Resolution = bag.ResolutionUnder(plan);
        _verdicts = new VerdictIndex(solution.Verdicts, solution.Puzzle.Judge);
        Recipe = plan.IsRepeatable && !solution.IsBrokenOff ? Recipe.Of(bag, plan, solution) : null;
        var sheets = headway.Through([.. Enumerable.Range(0, pages.Sheets)], sheet =>
            Array.ConvertAll(pages.Draw(sheet), FileOf)
        );
        Pages = [.. sheets.SelectMany(sides => sides)];
        Transcripts = new Transcript?[Pages.Length];
        Loose = pages.DrawLoose() is { } loose ? FileOf(loose) : null;

        var judged = solution.Puzzle.Judge.JoinsOf(pages.Upright()).ToArray();
        var most = bag.MostConfidenceIn(judged, solution.Unpinned, plan);
        var joins = Array.ConvertAll(judged, found =>
            IsKept(found.Join) ? found : found with { Confidence = most * found.Confidence }
        );
        Joins = Array.ConvertAll(joins, found => new FoundJoin(found.Join, RoundedDown(found.Confidence)));
        _confidencesOfShreds = joins
            .SelectMany(found =>
                new[] { (found.Join.Pose, found.Confidence), (Pose: found.Join.Other, found.Confidence) }
            )
            .ToLookup(end => bag.Poses.ShredOf(end.Pose), end => end.Confidence);

        var joinsOfShreds = Joins.ToLookup(found => bag.Poses.ShredOf(found.Join.Pose));
        PageSummary SummaryOf(PageFile page, int index)
        {
            var own = page.Spots.SelectMany(spot => joinsOfShreds[ShredAt(spot)]).ToArray();
            var (sure, kept) = (own.Count(found => found.IsSure), own.Count(found => IsKept(found.Join)));
            return new PageSummary(index + 1, page.Spots.Length, own.Length, sure, kept, pages.IsFragment(index + 1))
            {
                PlacedByLayout = page.Spots.Count(spot => spot.IsPlacedByLayout),
            };
        }

        Summaries = [.. Pages.Select(SummaryOf)];
    }

    public Bag Bag { get; }

    /// <summary>With all that was inferred.</summary>
    public SolvePlan Plan { get; }

    public Solution Solution { get; }

    /// <summary>Null unless the result can be repeated.</summary>
    public Recipe? Recipe { get; }

    /// <summary>Null if neither the user nor the scans state one.</summary>
    public Resolution? Resolution { get; }

    public Resolution ResolutionOrGuess => Resolution ?? new Resolution(AssumedDpi, AssumedDpi);

    public PageFile[] Pages { get; }

    /// <summary>One for each page. Null unless it has been read.</summary>
    public Transcript?[] Transcripts { get; set; }

    /// <summary>The shreds that carry ink and lie on no page, if any.</summary>
    public PageFile? Loose { get; }

    public FoundJoin[] Joins { get; }

    public NamedJoin[] NamedJoins => field ??= Array.ConvertAll(Joins, found => Named(found.Join, found.Confidence));

    /// <summary>The joins on which a reviewer's verdict would help most, the best first.</summary>
    public NamedJoin[] Questions => field ??= Ask();

    public HashSet<string> LooseNames => field ??= [.. Loose?.Spots.Select(spot => spot.Scan.Name) ?? []];

    /// <summary>One for each page.</summary>
    public PageSummary[] Summaries { get; }

    /// <summary>Every input by its name: those on pages in reading order, and then the others.</summary>
    public Input[] Inputs => field ??= ListInputs();

    /// <summary>Whether a join is there on the examiner's word.</summary>
    public bool IsKept(Join join) => _verdicts.On(join) is { Ruling: Ruling.Keep };

    /// <summary>The mean over a shred's joins; 0 if it touches no other.</summary>
    public double ConfidenceOf(Spot spot) =>
        RoundedDown(_confidencesOfShreds[ShredAt(spot)].DefaultIfEmpty().Average());

    private int ShredAt(Spot spot) => Bag.Faces[spot.Scan.Name] / Bag.Sides;

    private Input[] ListInputs()
    {
        var placed = Pages
            .SelectMany(page => page.InReadingOrder)
            .Select(spot => new Input(spot.Scan.Name, spot))
            .ToArray();
        var others = Bag.Scans.Select(scan => scan.Name).Except(placed.Select(input => input.Name));
        return [.. placed, .. others.Order(StringComparer.Ordinal).Select(name => new Input(name, null))];
    }

    private NamedJoin Named(Join join, double confidence) => Bag.Named(join) with { Confidence = confidence };

    private NamedJoin[] Ask()
    {
        var questions = new Questionnaire(Solution.Puzzle.Judge, Solution.Verdicts, Joins).Questions;
        return [.. questions.Take(QuestionsCsv.MostLines).Select(question => Named(question.Join, question.Chance))];
    }

    /// <summary>So that no join is written as surer than it is.</summary>
    private static double RoundedDown(double confidence) => Math.Floor(1000 * confidence) / 1000;

    private PageFile FileOf(DrawnPage page) =>
        new(PictureWriter.Encode(page.Picture, Resolution), page.Picture.Width, page.Picture.Height, page.Spots);
}
