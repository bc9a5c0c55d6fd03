using IslandGA.Core.Chips.Tables;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;

namespace IslandGA.Engine.Surveying;

/// <summary>Tells the log of a bag's shredders, and of chips that may have been scanned at another scale.</summary>
internal static class ShredderNotes
{
    /// <summary>
    /// The chips of one shredder differ in width by less than this share, but for a few that are bitten.
    /// </summary>
    private const double SameWidth = 0.17;
    private const int MostBitten = 4;
    private const double ShareBitten = 0.03;

    /// <summary>Whole chips whose proportions differ by less than this share may be the same at two scales.</summary>
    private const double SameShape = 0.05;

    public static void Tell(ChipTray tray, IReadOnlyList<Scan> scans, Survey survey)
    {
        if (tray.Shredders.Length > 1)
        {
            var counts = Enumerable.Range(0, scans.Count).CountBy(tray.MakerOf).ToDictionary();
            var sizes = tray.Shredders.Select(
                (whole, maker) => $"{counts.GetValueOrDefault(maker)} of {whole.Width} by {whole.Pitch} pixels"
            );
            survey.Inform($"inferred the chips of {tray.Shredders.Length} shredders: {string.Join(", ", sizes)}");
        }

        var others = scans.Where((_, scan) => tray.IsChip(scan) && MayBeAtOtherScale(tray, scan)).ToArray();
        if (others.Length > Math.Max(MostBitten, ShareBitten * scans.Count))
        {
            var sources = others.Select(scan => SheetSpot.Of(scan)?.Sheet ?? scan.Name).Distinct();
            survey.Warn(
                $"{others.Length} chips are clearly wider or narrower than the usual {tray.Width} pixels, and will not "
                    + $"join the rest; they may be at another scale, or from another shredder: {Survey.Listed(sources)}"
            );
        }
    }

    private static bool MayBeAtOtherScale(ChipTray tray, int scan)
    {
        static double ShapeOf(WholeChip whole) => (double)whole.Pitch / whole.Width;
        var (own, usual) = (tray.Shredders[tray.MakerOf(scan)], tray.Shredders[0]);
        var isOfUsualShape = Math.Abs((ShapeOf(own) / ShapeOf(usual)) - 1) < SameShape;
        return Math.Abs((tray.WidthOf(scan) / (isOfUsualShape ? usual : own).Width) - 1) > SameWidth;
    }
}
