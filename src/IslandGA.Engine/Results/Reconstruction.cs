using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;
using IslandGA.Engine.Transcribing;

namespace IslandGA.Engine.Results;

/// <summary>An image that the job was given.</summary>
/// <param name="Spot">Null if it lies on no page.</param>
internal sealed record Input(string Name, Spot? Spot);

/// <summary>An edition with all its pages drawn and numbered, and its shreds and joins by their names.</summary>
internal sealed class Reconstruction
{
    private readonly ILookup<int, double> _confidencesOfShreds;

    public Reconstruction(Edition edition, Headway headway)
    {
        (Edition, Plan) = (edition, edition.Bag.Completed(edition.Plan, edition.Solution.Puzzle));
        Recipe = Plan.IsRepeatable && !Solution.IsBrokenOff ? Recipe.Of(Bag, edition.Plan, Solution) : null;
        Pages = headway.Through([.. edition.Pages.Index()], page => page.Item.File.Numbered(page.Index + 1));
        Transcripts = new Transcript?[Pages.Length];
        Loose = edition.Loose;
        _confidencesOfShreds = Joins
            .SelectMany(found =>
                new[] { (found.Join.Pose, found.Confidence), (Pose: found.Join.Other, found.Confidence) }
            )
            .ToLookup(end => Bag.Poses.ShredOf(end.Pose), end => end.Confidence);
    }

    public Edition Edition { get; }

    public Bag Bag => Edition.Bag;

    /// <summary>With all that was inferred.</summary>
    public SolvePlan Plan { get; }

    public Solution Solution => Edition.Solution;

    /// <summary>Null unless the result can be repeated.</summary>
    public Recipe? Recipe { get; }

    public PageFile[] Pages { get; }

    /// <summary>One for each page. Null unless it has been read.</summary>
    public Transcript?[] Transcripts { get; set; }

    /// <summary>The shreds that carry ink and lie on no page, if any.</summary>
    public PageFile? Loose { get; }

    public FoundJoin[] Joins => Edition.Joins;

    public NamedJoin[] NamedJoins => field ??= Array.ConvertAll(Joins, found => Named(found.Join, found.Confidence));

    /// <summary>The joins on which a reviewer's verdict would help most, the best first.</summary>
    public NamedJoin[] Questions => field ??= Ask();

    public HashSet<string> LooseNames => field ??= [.. Edition.Composed.Loose.Select(scan => scan.Name)];

    /// <summary>One for each page.</summary>
    public PageSummary[] Summaries => Edition.Summaries;

    /// <summary>Every input by its name: those on pages in reading order, and then the others.</summary>
    public Input[] Inputs => field ??= ListInputs();

    /// <summary>The mean over a shred's joins; 0 if it touches no other.</summary>
    public double ConfidenceOf(Spot spot) =>
        Edition.RoundedDown(_confidencesOfShreds[Bag.Poses.ShredOf(spot.Pose)].DefaultIfEmpty().Average());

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
        var questions = new Questionnaire(Solution.Puzzle.Judge, Solution.Verdicts, Joins).AboutAll();
        return [.. questions.Take(QuestionsCsv.MostLines).Select(question => Named(question.Join, question.Chance))];
    }
}
