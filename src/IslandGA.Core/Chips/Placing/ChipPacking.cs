using System.Runtime.InteropServices;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Placing;

/// <summary>
/// A layout of chips as bytes. Each chip has a word for its pose and whether it opens a column, and one for its height.
/// </summary>
internal static class ChipPacking
{
    /// <summary>Far beyond any page, and small enough for no sum of heights to overflow.</summary>
    private const int MostHeight = 1 << 28;

    private const int OpensColumn = 1;
    private const int OpensFragment = 2;
    private const int FlagBits = 2;

    public static byte[] Pack(Layout layout)
    {
        var words = new int[2 * layout.Cells.Length];
        for (var cell = 0; cell < layout.Cells.Length; cell++)
        {
            var (last, site) = (layout.Sites[Math.Max(cell - 1, 0)], layout.Sites[cell]);
            var opens = site.Fragment != last.Fragment ? OpensFragment : site.Column - last.Column;
            (words[2 * cell], words[(2 * cell) + 1]) = ((layout.Cells[cell] << FlagBits) | opens, site.Y);
        }

        return MemoryMarshal.AsBytes(words.AsSpan()).ToArray();
    }

    public static Layout? Unpack(ReadOnlySpan<byte> bytes, PoseSet poses)
    {
        if (bytes.Length != poses.Shreds * 2 * sizeof(int))
        {
            return null;
        }

        var words = MemoryMarshal.Cast<byte, int>(bytes);
        var (cells, sites, site) = (new int[poses.Shreds], new Site[poses.Shreds], default(Site));
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (word, y) = (words[2 * cell], words[(2 * cell) + 1]);
            site = (word & ((1 << FlagBits) - 1)) switch
            {
                OpensFragment => new Site(site.Fragment + 1, 0, y),
                OpensColumn => new Site(site.Fragment, site.Column + 1, y),
                _ => site with { Y = y },
            };
            (cells[cell], sites[cell]) = (word >> FlagBits, site);
        }

        return Checked(cells, sites, poses);
    }

    /// <summary>Null unless every chip is there once, in reading order, and no fragment skips a column.</summary>
    public static Layout? Checked(int[] cells, Site[] sites, PoseSet poses)
    {
        static bool Follows(Site last, Site site) =>
            site.Fragment == last.Fragment
                ? site.Column == last.Column + 1 || (site.Column == last.Column && site.Y >= last.Y)
                : site.Fragment == last.Fragment + 1 && site.Column == 0;

        var layout = new Layout(ChipArrangement.FormatFor(poses), cells) { Sites = sites };
        var isValid =
            layout.IsValid(poses)
            && sites.Length == cells.Length
            && sites[0] is { Fragment: 0, Column: 0 }
            && sites.All(site => site.Y is > -MostHeight and < MostHeight)
            && sites.Zip(sites.Skip(1)).All(pair => Follows(pair.First, pair.Second));
        return isValid ? layout : null;
    }
}
