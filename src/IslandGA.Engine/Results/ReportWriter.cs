using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Results;

/// <summary>
/// report.html: the files in Report/, the job's data and the pages, in one file that asks nothing of a network.
/// </summary>
internal static partial class ReportWriter
{
    public const string FileName = "report.html";

    public static void Write(Stream stream, Reconstruction result, TimeSpan elapsed)
    {
        PageFile[] pages = result.Loose is null ? result.Pages : [.. result.Pages, result.Loose];

        // Splitting leaves the names of the placeholders at the odd places.
        foreach (var (index, part) in Placeholder().Split(WebFiles.Text(FileName)).Index())
        {
            var isPlaceholder = index % 2 == 1;
            if (isPlaceholder && part == "data")
            {
                WriteScripts(stream, result, pages, elapsed);
            }
            else
            {
                stream.Write(Encoding.UTF8.GetBytes(isPlaceholder ? WebFiles.Text(part) : part));
            }
        }
    }

    private static void WriteScripts(Stream stream, Reconstruction result, PageFile[] pages, TimeSpan elapsed)
    {
        // The default encoder escapes '<', so no name can end the script element.
        stream.Write("<script type=\"application/json\" id=\"data\">"u8);
        WriteData(stream, result, pages, elapsed);
        stream.Write("</script>"u8);
        foreach (var page in pages)
        {
            stream.Write("\n<script type=\"text/plain\" class=\"png\">"u8);
            stream.Write(Encoding.ASCII.GetBytes(Convert.ToBase64String(page.Png)));
            stream.Write("</script>"u8);
        }
    }

    /// <summary>The placed scans come first, so that a face's number is its place in the list.</summary>
    private static void WriteData(Stream stream, Reconstruction result, PageFile[] pages, TimeSpan elapsed)
    {
        var (bag, solution) = (result.Bag, result.Solution);
        var spots = pages
            .SelectMany((page, index) => page.Spots.Select(spot => (spot.Scan.Name, SpotOn(index + 1, spot))))
            .ToDictionary();
        double?[] Pair(Join join)
        {
            var named = bag.Named(join);
            var (shred, neighbour) = (bag.Faces[named.Shred], bag.Faces[named.Neighbour]);
            return [shred, named.Rotation, (int)named.Side, neighbour, named.NeighbourRotation, named.Offset];
        }

        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WritePropertyName("result");
        ResultJson.Write(json, result, elapsed);
        json.WritePropertyName("job");
        JsonSerializer.Serialize(
            json,
            new
            {
                sure = Core.Costs.Confidence.Sure,
                seed = $"{result.Plan.Search.Seed}",
                sizes = pages.Select(page => new[] { page.Width, page.Height }),
                scans = bag
                    .Placed.Union(bag.Scans)
                    .Select(scan => new
                    {
                        name = scan.Name,
                        sha256 = scan.Sha256,
                        pixels = scan.Look,
                        sheet = SheetSpot.Of(scan) is { } lay ? $"{lay.Sheet}, piece {lay.Number}" : null,
                        aside = bag.SetAside.GetValueOrDefault(scan.Name),
                        treatment = bag.Treatments.GetValueOrDefault(scan.Name),
                        spot = spots.GetValueOrDefault(scan.Name),
                    }),
                joins = result.Joins.Select(join => new
                {
                    pair = Pair(join.Join),
                    confidence = join.Confidence,
                    rivals = solution.Puzzle.Judge.RivalsOf(join.Join).Select(Pair),
                }),
                verdicts = solution.Verdicts.All.Select(verdict => new
                {
                    pair = Pair(verdict.Join),
                    ruling = Values.NameOf(verdict.Ruling),
                    time = PinsCsv.TextOf(verdict.Time),
                }),
                seconds = solution.History.Seconds,
                islands = solution.History.OfIslands.Select(island => new
                {
                    id = island.Key,
                    points = island.Value.Select(point => new[] { point.Seconds, point.Cost }),
                }),
            }
        );
        json.WriteEndObject();
    }

    /// <param name="picture">Counted from 1. That of the loose chips comes after the pages.</param>
    private static object SpotOn(int picture, Spot spot) =>
        new
        {
            page = picture,
            row = spot.Place?.Row,
            column = spot.Place?.Column,
            rotation = spot.Position.Rotation,
            x = spot.Area.X,
            y = spot.Area.Y,
            width = spot.Area.Width,
            height = spot.Area.Height,
            slant = spot.Slant,
            byLayout = spot.IsPlacedByLayout,
        };

    [GeneratedRegex(@"\{\{([a-z.]+)\}\}")]
    private static partial Regex Placeholder();
}
