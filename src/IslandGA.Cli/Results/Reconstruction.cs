using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Cli.Surveying;
using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Results;

/// <summary>A join of the final layout, read to the right or downwards. Those of a two-sided sheet are read on its front.</summary>
internal sealed record FoundJoin(Join Join, double Confidence)
{
    public const double Sure = Core.Costs.Confidence.Sure;
}

/// <summary>A page is doubtful unless most of its joins are sure.</summary>
internal sealed record PageVerdict(int Page, int Shreds, int Joins, int SureJoins, bool IsFragment)
{
    public bool IsDoubtful => Shreds > 1 && 2 * SureJoins <= Joins;
}

internal sealed record PageFile(byte[] Png, int Width, int Height, Spot[] Spots);

/// <summary>A solution as the user sees it: upright pages, with a confidence for each join.</summary>
internal sealed class Reconstruction
{
    private const int AssumedDpi = 300;
    private const double MostUnderMismatch = 0.9;

    private readonly ILookup<int, double> _confidencesOfShreds;
    private readonly Dictionary<string, int> _shredsByName;

    public Reconstruction(Bag bag, SolvePlan plan, Solution solution, Headway headway)
    {
        (Bag, Plan, Solution) = (bag, bag.Completed(plan, solution.Puzzle), solution);
        Resolution = plan.Dpi is { } dpi ? new Resolution(dpi, dpi) : Scales.UsualOf(bag.Scans);
        var pages = bag.Lay(solution, plan);
        Pages = headway.Through([.. Enumerable.Range(1, pages.Count)], page => FileOf(pages.Draw(page)));
        Loose = pages.DrawLoose() is { } loose ? FileOf(loose) : null;

        var joins = solution
            .Puzzle.Geometry.JoinsOf(pages.Layout)
            .Select(found => (found.Join, Confidence: Capped(found)))
            .ToArray();
        Joins = Array.ConvertAll(joins, found => new FoundJoin(found.Join, RoundedDown(found.Confidence)));
        _shredsByName = bag.Placed.Index().ToDictionary(face => face.Item.Name, face => face.Index / bag.Sides);
        _confidencesOfShreds = joins
            .SelectMany(found => new[] { (found.Join.Pose, found.Confidence), (Pose: found.Join.Other, found.Confidence) })
            .ToLookup(end => bag.Poses.ShredOf(end.Pose), end => end.Confidence);

        var joinsOfShreds = Joins.ToLookup(found => bag.Poses.ShredOf(found.Join.Pose));
        PageVerdict VerdictOn(PageFile page, int index)
        {
            var own = page.Spots.SelectMany(spot => joinsOfShreds[_shredsByName[spot.Scan.Name]]).ToArray();
            var sure = own.Count(found => found.Confidence >= FoundJoin.Sure);
            return new PageVerdict(index + 1, page.Spots.Length, own.Length, sure, pages.IsFragment(index + 1));
        }

        Verdicts = [.. Pages.Select(VerdictOn)];
    }

    public Bag Bag { get; }

    /// <summary>With all that was inferred.</summary>
    public SolvePlan Plan { get; }

    public Solution Solution { get; }

    /// <summary>Null if neither the user nor the scans state one.</summary>
    public Resolution? Resolution { get; }

    public Resolution ResolutionOrGuess => Resolution ?? new Resolution(AssumedDpi, AssumedDpi);

    public PageFile[] Pages { get; }

    /// <summary>The shreds that carry ink and lie on no page, if any.</summary>
    public PageFile? Loose { get; }

    public FoundJoin[] Joins { get; }

    /// <summary>One for each page.</summary>
    public PageVerdict[] Verdicts { get; }

    /// <summary>Every input by its name: those on pages in reading order, and then the others.</summary>
    public IEnumerable<(string Name, Spot? Spot)> Inputs
    {
        get
        {
            var spots = Pages.SelectMany(page => page.Spots.OrderBy(spot => (spot.Place?.Row, spot.Place?.Column))).ToArray();
            var others = Bag.Scans.Select(scan => scan.Name).Except(spots.Select(spot => spot.Scan.Name));
            return
            [
                .. spots.Select(spot => (spot.Scan.Name, spot)),
                .. others.Order(StringComparer.Ordinal).Select(name => (name, (Spot?)null)),
            ];
        }
    }

    /// <summary>The mean over a shred's joins; 0 if it touches no other.</summary>
    public double ConfidenceOf(Spot spot) =>
        RoundedDown(_confidencesOfShreds[_shredsByName[spot.Scan.Name]].DefaultIfEmpty().Average());

    /// <summary>The paper's cost is no likelihood, and white fits white for free, so under it only a pin makes a join sure.</summary>
    private double Capped((Join Join, double Confidence) found)
    {
        var (pose, side, other, _) = found.Join;
        bool Keeps(Pin pin) => pin.Keep && pin.Spellings(Bag.Poses).Contains((pose, side, other));
        return Plan.Cost == CostKind.Mismatch && !Solution.Pins.Any(Keeps)
            ? MostUnderMismatch * found.Confidence
            : found.Confidence;
    }

    /// <summary>So that no join is written as surer than it is.</summary>
    private static double RoundedDown(double confidence) => Math.Floor(1000 * confidence) / 1000;

    private PageFile FileOf(DrawnPage page) =>
        new(PictureWriter.Encode(page.Picture, Resolution), page.Picture.Width, page.Picture.Height, page.Spots);
}
