using System.Text.Json;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Results;

/// <summary>What the report's scripts know of a job. Report/job.js says how to read it.</summary>
internal static class ReportData
{
    public static void Write(Stream stream, Reconstruction result, PageFile[] pages, TimeSpan elapsed, CasePaths paths)
    {
        var (bag, solution, lattice) = (result.Bag, result.Solution, result.Bag.LatticeUnder(result.Plan));
        var spots = pages
            .SelectMany((page, index) => page.Spots.Select(spot => (spot.Scan.Name, SpotOn(index + 1, spot))))
            .ToDictionary();
        double?[] Pair(Join join)
        {
            var named = bag.Named(join);
            var (shred, neighbour) = (bag.Faces[named.Shred], bag.Faces[named.Neighbour]);
            double?[] spelled =
            [
                shred,
                named.Rotation,
                (int)named.Side,
                neighbour,
                named.NeighbourRotation,
                named.Offset,
            ];
            return [.. spelled, join.Pose, join.Other, lattice.DropOf(join)];
        }

        // The default encoder escapes '<', so no name can end the script element.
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
                command = paths.CommandForPins(),
                folder = paths.Folder,
                lattice = new
                {
                    signs = Enumerable
                        .Range(0, bag.Poses.Turns)
                        .Select(turn => new[] { bag.Poses.SignX(turn), bag.Poses.SignY(turn) }),
                    lengths = lattice.Lengths,
                    tolerance = lattice.Tolerance,
                    grid = lattice.Grid is { } grid ? new[] { grid.Columns, grid.Rows } : null,
                },
                sizes = pages.Select(page => new[] { page.Width, page.Height }),
                scans = bag.Numbered.Select(scan => new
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
}
