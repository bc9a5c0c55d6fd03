using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;

namespace IslandGA.Engine.Solving;

/// <summary>
/// Binds pins that are given by names to a bag's poses, and refuses those that no layout could honour.
/// </summary>
internal sealed class PinBinder(Bag bag, SolvePlan plan)
{
    private readonly HashSet<string> _names = [.. bag.Scans.Select(scan => scan.Name)];

    /// <summary>Null if the options give no pins at all.</summary>
    public Verdicts? VerdictsIn(SolveOptions options)
    {
        if (options is { PinsFile: null, Keep.Count: 0, Forbid.Count: 0 })
        {
            return null;
        }

        Given[] given =
        [
            .. InFile(options.PinsFile),
            .. InList(options.Keep, nameof(options.Keep), Ruling.Keep),
            .. InList(options.Forbid, nameof(options.Forbid), Ruling.Forbid),
        ];
        var verdicts = new Verdicts([.. given.Select(Bound).OfType<Verdict>()]);
        if (bag.ConflictIn(verdicts.Pins, plan) is not { } conflict)
        {
            return verdicts;
        }

        var pins = Array.FindAll(given, one => one.Verdict.Ruling != Ruling.Skip);
        var culprits = Array.ConvertAll(conflict.Culprits, pin => pins[pin]);
        throw new InputException(
            culprits.Length == 1
                ? $"{PlacesOf(culprits)}: {conflict.Cause(plan.Grid)}."
                : $"{PlacesOf(culprits)} cannot all hold: {conflict.Cause(plan.Grid)}. Remove one of them."
        );
    }

    private static IEnumerable<Given> InList(IEnumerable<NamedJoin> joins, string name, Ruling ruling) =>
        joins.Select(
            (join, index) => new Given(new NamedVerdict(join, ruling), $"{nameof(SolveOptions)}.{name} item", index)
        );

    /// <summary>Such as "pins.csv lines 2, 5 and 7".</summary>
    private static string PlacesOf(params Given[] given)
    {
        static string Listed(IGrouping<string, int> numbers) =>
            numbers.ToArray() is [_, _, ..] all
                ? $"{numbers.Key}s {string.Join(", ", all[..^1])} and {all[^1]}"
                : $"{numbers.Key} {numbers.First()}";
        return string.Join(" and ", given.GroupBy(one => one.Source, one => one.Number).Select(Listed));
    }

    private IEnumerable<Given> InFile(string? path) =>
        path is null
            ? []
            : PinsCsv.Read(path, _names).Select(read => new Given(read.Verdict, $"{path} line", read.Line));

    /// <summary>Null for a skip of something that is no join of this job, which could never be asked about.</summary>
    private Verdict? Bound(Given given)
    {
        var (join, ruling, time) = given.Verdict;
        try
        {
            return new Verdict(JoinOf(join), ruling, time);
        }
        catch (FormatException impossible)
        {
            return ruling == Ruling.Skip ? null : throw new InputException($"{PlacesOf(given)}: {impossible.Message}");
        }
    }

    private Join JoinOf(NamedJoin join)
    {
        var (face, otherFace) = (FaceOf(join.Shred), FaceOf(join.Neighbour));
        if (face / bag.Sides == otherFace / bag.Sides)
        {
            throw new FormatException($"{join.Shred} cannot be its own neighbour.");
        }

        return Enum.IsDefined(join.Side)
            ? bag.JoinOf(join, face, otherFace)
            : throw new FormatException($"{join.Side} is no side.");
    }

    private int FaceOf(string name)
    {
        if (!_names.Contains(name))
        {
            throw new FormatException($"there is no shred named '{name}'.");
        }

        return bag.Faces.TryGetValue(name, out var face)
            ? face
            : throw new FormatException($"{name} is blank or set aside, and so is not placed.");
    }

    /// <param name="Source">Where it was given, ending in the word for one entry there.</param>
    private sealed record Given(NamedVerdict Verdict, string Source, int Number);
}
