using IslandGA.Core.Logging;
using IslandGA.Imaging.Sheets;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Extracting;

/// <summary>
/// Names the two sides of each piece NAMEa and NAMEb. Each second sheet is the back of the one before.
/// </summary>
internal static class BackSides
{
    public static List<Cutting> Paired(List<Cutting> cuttings, int sheets, ILogger log)
    {
        if (sheets % 2 != 0)
        {
            throw new OptionsException(
                $"Two-sided sheets need a back after each front, and there are {sheets} sheets."
            );
        }

        var bySheet = cuttings.GroupBy(cutting => cutting.Sheet.Number).Select(sheet => sheet.ToArray());
        return [.. bySheet.Chunk(2).SelectMany(sides => Paired(sides[0], sides[1], log))];
    }

    /// <summary>A piece without another side gets a blank one.</summary>
    private static List<Cutting> Paired(Cutting[] fronts, Cutting[] backs, ILogger log)
    {
        var unpaired = fronts.Concat(backs).ToDictionary(cutting => cutting.Piece);
        var pairs = SidePairing.Of([.. fronts.Select(front => front.Piece)], [.. backs.Select(back => back.Piece)]);
        var sides = new List<Cutting>();
        foreach (var (front, back, isUpsideDown) in pairs.OrderBy(pair => unpaired[pair.Front].Number).ToArray())
        {
            sides.AddRange(Lettered(unpaired[front], unpaired[back] with { IsUpsideDown = isUpsideDown }));
            unpaired.Remove(front);
            unpaired.Remove(back);
        }

        foreach (var single in unpaired.Values.OrderBy(single => (single.Sheet.Number, single.Number)))
        {
            log.Warn(
                "sides",
                $"piece {single.Number} on {single.Sheet.Name} has no other side, and is written with a blank one"
            );
            sides.AddRange(Lettered(single, single with { Piece = single.Piece.Blank() }));
        }

        return sides;
    }

    private static Cutting[] Lettered(Cutting front, Cutting back)
    {
        var stem = Path.GetFileNameWithoutExtension(front.Name);
        return [front with { Name = $"{stem}a.png" }, back with { Name = $"{stem}b.png" }];
    }
}
