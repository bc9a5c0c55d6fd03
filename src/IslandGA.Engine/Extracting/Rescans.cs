using IslandGA.Core;
using IslandGA.Imaging.Sheets;

namespace IslandGA.Engine.Extracting;

/// <summary>Finds the pieces of a sheet that have been on the scanner before.</summary>
internal sealed class Rescans
{
    /// <summary>So many of a sheet's pieces are looked for first. If most are new, all are.</summary>
    private const int Sample = 12;

    private readonly List<(ShredRecord Shred, Likeness Likeness)> _known = [];

    public void Add(ShredRecord shred) => _known.Add((shred, shred.AsLikeness()));

    /// <summary>
    /// The shreds that are new, and the earlier sheets that the others lay on. Pieces that repeat themselves, as on a
    /// form, do not make a sheet a second scan. On one that is, nothing tells the blank ones apart, and none is new.
    /// </summary>
    public (CutSide[][] New, string[] EarlierSheets) Sift(CutSide[][] shreds)
    {
        var inked = Array.FindAll(shreds, sides => !sides.All(side => side.Likeness.IsBlank));
        var sample = inked.Evenly(Sample);
        if (2 * sample.AsParallel().Count(sides => SheetOf(sides) is not null) <= sample.Length)
        {
            return (shreds, []);
        }

        var earlier = inked.AsParallel().AsOrdered().Select(SheetOf).ToArray();
        return ([.. inked.Where((_, index) => earlier[index] is null)], [.. earlier.OfType<string>().Distinct()]);
    }

    /// <summary>Null unless each side with ink is known.</summary>
    private string? SheetOf(CutSide[] sides)
    {
        string? EarlierOf(CutSide side) =>
            _known.Find(known => known.Likeness.Matches(side.Likeness)).Shred?.Spot.Sheet;
        var earlier = sides.Where(side => !side.Likeness.IsBlank).Select(EarlierOf).ToArray();
        return earlier.Contains(null) ? null : earlier[0];
    }
}
