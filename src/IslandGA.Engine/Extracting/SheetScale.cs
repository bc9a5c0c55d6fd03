namespace IslandGA.Engine.Extracting;

/// <summary>Holds the size of one sheet's pieces against that of another's.</summary>
internal static class SheetScale
{
    /// <summary>From sheet to sheet, one shredder's pieces differ by less than this share both ways at once.</summary>
    private const double SameSize = 0.04;

    /// <summary>In width alone they differ by less than this.</summary>
    private const double SameWidth = 0.15;

    /// <summary>
    /// How many times as wide they are on paper. Null if they are alike there, as stated resolutions are brought to
    /// one, or in pixels, as a stated resolution may mean nothing.
    /// </summary>
    public static double? Of(SheetRecord sheet, SheetRecord usual)
    {
        var (across, along) = (
            (double)sheet.UsualWidth / usual.UsualWidth,
            (double)sheet.UsualLength / usual.UsualLength
        );
        var toPaper = sheet.Dpi > 0 && usual.Dpi > 0 ? usual.Dpi / sheet.Dpi : 1;
        return Differ(across, along) && Differ(across * toPaper, along * toPaper) ? across * toPaper : null;
    }

    private static bool Differ(double across, double along) =>
        Math.Abs(across - 1) > SameWidth
        || Math.Min(across, along) > 1 + SameSize
        || Math.Max(across, along) < 1 - SameSize;
}
