using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Strips;

/// <summary>
/// Brings the paper of all strips to one tone. A strip that curls on the glass is lit unevenly from end to end.
/// </summary>
internal sealed class StripTone(Picture[] strips)
{
    /// <summary>The light is measured in stretches of so many rows.</summary>
    private const int Stretch = 24;

    /// <summary>
    /// Paper that is darker than the rest by more than this factor shows a picture or a tint, not a poor light.
    /// </summary>
    private const float MostLevelling = 1.25f;

    /// <summary>In pixels: how far the backing's colour reaches into a strip.</summary>
    private const int Rim = 4;

    /// <summary>As a share of the paper's brightness.</summary>
    private const float FaintestInk = 0.75f;

    public Colour Paper { get; } = Colour.Among(strips.Select(strip => PaperIn(strip, 0, strip.Height)));

    /// <summary>The strip's cut-out. Beyond its outline it is white, and so darkens nothing.</summary>
    public Picture Evened(Strip strip)
    {
        var (rectangle, cutOut) = strip;
        float GainIn(int stretch)
        {
            var gain = (float)Paper.Grey / Math.Max((int)PaperIn(rectangle, stretch * Stretch, Stretch).Grey, 1);
            return gain <= MostLevelling ? gain : 1;
        }

        float[] gains = [.. Enumerable.Range(0, (rectangle.Height + Stretch - 1) / Stretch).Select(GainIn)];
        var evened = new Picture(cutOut.Width, cutOut.Height, cutOut.IsGrey);
        var bytesOfRow = cutOut.Bytes.Length / cutOut.Height;
        for (var y = 0; y < cutOut.Height; y++)
        {
            var gain = RowProfile.Between(gains, ((float)y / Stretch) - 0.5f);
            for (var at = y * bytesOfRow; at < (y + 1) * bytesOfRow; at++)
            {
                evened.Bytes[at] =
                    cutOut.Bytes[at] == byte.MaxValue
                        ? byte.MaxValue
                        : (byte)Math.Min(255, (cutOut.Bytes[at] * gain) + 0.5f);
            }

            ClearRims(evened, cutOut.Outline, y);
        }

        return evened;
    }

    /// <summary>
    /// The backing shines through a torn rim, which would draw a line down the page. Only the rim's ink is kept.
    /// </summary>
    private void ClearRims(Picture strip, Mask? outline, int y)
    {
        var row = outline is null ? [] : outline.Pixels.AsSpan(y * outline.Width, outline.Width);
        var (first, last) = (row.IndexOf(true), row.LastIndexOf(true));
        for (var depth = 0; depth < Rim && first + depth < last; depth++)
        {
            foreach (var x in (ReadOnlySpan<int>)[first + depth, last - depth])
            {
                strip[x, y] = strip[x, y].Grey > FaintestInk * Paper.Grey ? Colour.White : strip[x, y];
            }
        }
    }

    /// <summary>The colour that a quarter of some rows is lighter than.</summary>
    private static Colour PaperIn(Picture strip, int top, int rows)
    {
        const int Samples = 96;
        Colour SampleAt(int step) =>
            strip[step * 7 % strip.Width, Math.Min(top + (rows * step / Samples), strip.Height - 1)];
        return Colour.Among(Enumerable.Range(0, Samples).Select(SampleAt), 0.75);
    }
}
