using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Engine.Surveying;

/// <summary>
/// Beside a grey neighbour, the hard edges of a black-and-white scan would look like a mismatch, so they are softened.
/// </summary>
internal static class BlackAndWhite
{
    /// <summary>
    /// A black-and-white bag may have one grey scan in so many, such as a stray, and is left as it is.
    /// </summary>
    private const int ScansForOneGrey = 50;

    /// <summary>A scan with fewer black pixels than this has no writing that could tell.</summary>
    private const int LeastBlackPixels = 100;

    public static void Soften(IReadOnlyList<Scan> inked, Dictionary<string, GreyImage> greys, Survey survey)
    {
        var hard = inked.AsParallel().AsOrdered().Where(scan => IsBilevel(greys[scan.Name])).ToArray();
        var soft = inked.Count(scan => greys[scan.Name].Pixels.AsSpan().ContainsAnyInRange<byte>(1, 254));
        if (soft > inked.Count / ScansForOneGrey)
        {
            Array.ForEach(hard, scan =>
                greys[scan.Name] = Blurred(Blurred(greys[scan.Name]).Transposed()).Transposed()
            );
            survey.NoteTreated(hard, "softened for scoring, as they are black and white among grey scans");
        }
    }

    private static bool IsBilevel(GreyImage grey) =>
        !grey.Pixels.AsSpan().ContainsAnyInRange<byte>(1, 254) && grey.Pixels.Count(byte.MinValue) > LeastBlackPixels;

    /// <summary>Along the rows, by about what a scanner's optics do.</summary>
    private static GreyImage Blurred(GreyImage grey)
    {
        var blurred = GreyImage.Filled(grey.Width, grey.Height, 0);
        for (var y = 0; y < grey.Height; y++)
        {
            var row = grey.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                blurred.Row(y)[x] = (byte)(
                    (row[Math.Max(x - 1, 0)] + (6 * row[x]) + row[Math.Min(x + 1, row.Length - 1)]) / 8
                );
            }
        }

        return blurred;
    }
}
