using IslandGA.Core.Review;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Judging;

/// <summary>A verdict that comes with a job's options.</summary>
/// <param name="Source">The file or the list that it is in.</param>
/// <param name="Entry">The word for one entry there.</param>
internal sealed record GivenPin(NamedVerdict Verdict, string Source, string Entry, int Number)
{
    /// <summary>Null if the options give no pins at all.</summary>
    public static GivenPin[]? AllIn(SolveOptions options) =>
        options is { PinsFile: null, Keep.Count: 0, Forbid.Count: 0 }
            ? null
            :
            [
                .. options.PinsFile is { } path ? InFile(path) : [],
                .. InList(options.Keep, nameof(options.Keep), Ruling.Keep),
                .. InList(options.Forbid, nameof(options.Forbid), Ruling.Forbid),
            ];

    public static IEnumerable<GivenPin> InFile(string path) =>
        PinsCsv.Read(path).Select(read => new GivenPin(read.Verdict, path, "line", read.Line));

    /// <summary>Such as "pins.csv lines 2, 5 and 7".</summary>
    public static string PlacesOf(params GivenPin[] given)
    {
        static string Listed(IGrouping<string, int> numbers) =>
            numbers.ToArray() is [_, _, ..] all
                ? $"{numbers.Key}s {string.Join(", ", all[..^1])} and {all[^1]}"
                : $"{numbers.Key} {numbers.First()}";
        return string.Join(
            " and ",
            given.GroupBy(one => $"{one.Source} {one.Entry}", one => one.Number).Select(Listed)
        );
    }

    private static IEnumerable<GivenPin> InList(IEnumerable<NamedJoin> joins, string name, Ruling ruling) =>
        joins.Select(
            (join, index) =>
                new GivenPin(new NamedVerdict(join, ruling), $"{nameof(SolveOptions)}.{name}", "item", index)
        );
}
