using IslandGA.Core;

namespace IslandGA.Scoring;

/// <summary>Which way up text stands.</summary>
public static class Uprightness
{
    /// <summary>Overhangs that add up to little more than this could be specks, and lean only slightly.</summary>
    private const float LittleOverhang = 0.15f;

    /// <summary>A row with a smaller share of ink is never the middle of a line.</summary>
    private const float LeastDense = 0.05f;

    /// <summary>A smaller imbalance than this is chance, or a script without ascenders.</summary>
    private const double Telling = 0.12;

    /// <summary>Fainter ink than this is shading, and no print.</summary>
    private const int Shading = 60;

    /// <summary>By the letters' shapes where they tell, and otherwise by lines ending raggedly on the right.</summary>
    public static bool IsUpsideDown(GreyImage page) => IsUpsideDown(page, inDoubt: null);

    /// <param name="inDoubt">The answer where the letters' shapes do not tell, if one is known.</param>
    internal static bool IsUpsideDown(GreyImage page, bool? inDoubt)
    {
        var ink = new PaperTone([page]).InkOf(page);
        const int Strips = 12;

        // Narrow strips keep their lines apart even when the page is skewed or set in columns.
        var strips = Enumerable
            .Range(0, Strips)
            .Select(strip => Overhangs(ink.Columns(strip * ink.Width / Strips, Math.Max(1, ink.Width / Strips))))
            .ToArray();
        var imbalance =
            strips.Sum(strip => strip.Above - strip.Below) / (strips.Sum(strip => strip.Above + strip.Below) + 1e-6);
        return Math.Abs(imbalance) > Telling ? imbalance < 0 : inDoubt ?? Raggedness(ink) < 0;
    }

    /// <summary>
    /// Whether the lines run down the page: its ink then comes and goes more sharply across it than down it.
    /// </summary>
    /// <param name="tile">The side of the squares that are looked at, in pixels. Each should hold a few lines.</param>
    internal static bool IsSideways(GreyImage page, int tile)
    {
        var ink = new PaperTone([page]).InkOf(page).Wiped(Shading);
        return Stripes(ink.Transposed(), tile) > Stripes(ink, tile);
    }

    /// <summary>From -1 to 1: above zero if more ink stands above the lines of text than hangs below them.</summary>
    internal static float Of(GreyImage ink)
    {
        var (above, below) = Overhangs(ink);
        return (above - below) / (above + below + LittleOverhang);
    }

    /// <summary>How strongly the ink changes from row to row, in bands of the given width.</summary>
    private static double Stripes(GreyImage ink, int width)
    {
        // About the height of a small letter. Rows are taken that many at a time, or the letters' stems would count as
        // lines.
        var letter = Math.Max(1, width / 16);
        IEnumerable<float> ChangesIn(int band)
        {
            var rows = InkProfile.OfRows(ink.Columns(band * width, Math.Min(width, ink.Width)));
            var means = Enumerable
                .Range(0, Math.Max(0, rows.Length - letter))
                .Select(top => rows[top..(top + letter)].Average())
                .ToArray();
            return means.Zip(means.Skip(letter), (above, below) => above - below);
        }

        var changes = Enumerable.Range(0, Math.Max(1, ink.Width / width)).SelectMany(ChangesIn);
        return changes.Select(change => change * change).DefaultIfEmpty().Average();
    }

    /// <summary>The ink just above and just below the dense middle bands of the lines.</summary>
    private static (float Above, float Below) Overhangs(GreyImage ink)
    {
        var profile = Array.ConvertAll(InkProfile.OfRows(ink), InkProfile.ShareOf);
        var denseRow = profile.Quantile(0.9);
        var dense = Math.Max(denseRow / 2, LeastDense);
        var (above, below) = (0f, 0f);
        for (var top = 0; top < profile.Length; top++)
        {
            var end = top;
            while (end < profile.Length && profile[end] > dense)
            {
                end++;
            }

            var reach = (end - top) / 2;
            if (reach >= 2 && top >= reach && end + reach <= profile.Length)
            {
                above += profile[(top - reach)..(top - 1)].Sum();
                below += profile[(end + 1)..(end + reach)].Sum();
            }

            top = end;
        }

        return (above, below);
    }

    /// <summary>Above zero if rows of ink stop further short of the right margin than of the left.</summary>
    private static double Raggedness(GreyImage ink)
    {
        int FirstInk(int y) => ink.Row(y).IndexOfAnyInRange(GreyImage.HalfInk, byte.MaxValue);
        int LastInk(int y) => ink.Row(y).LastIndexOfAnyInRange(GreyImage.HalfInk, byte.MaxValue);

        // How far the rows end short of the margin, which is where a quarter of them reach.
        static double Shortfall(IEnumerable<int> ends) =>
            ends.Order().ToArray() is [_, ..] sorted ? sorted.Average() - sorted[sorted.Length / 4] : 0;
        var rows = Enumerable.Range(0, ink.Height).Where(y => FirstInk(y) >= 0).ToArray();
        return Shortfall(rows.Select(y => -LastInk(y))) - Shortfall(rows.Select(FirstInk));
    }
}
