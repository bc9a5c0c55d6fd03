using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Engine.Surveying;

/// <summary>Finds files that show the same scan, even if one has been compressed again.</summary>
internal static class Copies
{
    /// <summary>
    /// In grey levels: compression moves a picture's mean by less than this, and hardly any pixel by that.
    /// </summary>
    private const double SameMean = 0.75;
    private const int SamePixel = 64;

    /// <summary>A shred with fewer different rows or columns holds only rules, and may well have a true twin.</summary>
    private const int Distinctive = 12;

    /// <summary>
    /// For each copy, the scan that stands for it: the one with the shortest name, as copying lengthens names.
    /// </summary>
    public static Dictionary<Scan, Scan> Among(IReadOnlyList<Scan> scans, Func<Scan, GreyImage> greyOf, Stages stages)
    {
        var originals = new Dictionary<Scan, Scan>();
        var glances = stages.Run("glances", scans, scan => scan.Key, scan => Glance.At(greyOf(scan)));
        var measured = scans.Zip(glances, (scan, glance) => (Scan: scan, glance.Size, glance.Mean, glance.Sample));
        foreach (var alike in measured.GroupBy(one => one.Size))
        {
            var sorted = alike.OrderBy(one => one.Mean).ToArray();
            foreach (var (index, first) in sorted.Index().Where(one => !originals.ContainsKey(one.Item.Scan)))
            {
                var near = sorted.Skip(index + 1).TakeWhile(other => other.Mean - first.Mean < SameMean);
                var suspects = near.Where(other => AreSame(first.Sample, other.Sample)).Select(other => other.Scan);
                var shortestFirst = SameAs(first.Scan, [.. suspects], greyOf)
                    .OrderBy(scan => scan.Name.Length)
                    .ThenBy(scan => scan.Name, StringComparer.Ordinal)
                    .ToArray();
                foreach (var copy in shortestFirst.Skip(1))
                {
                    originals[copy] = shortestFirst[0];
                }
            }
        }

        return originals;
    }

    /// <summary>The scan, and those of the suspects that are copies of it.</summary>
    private static Scan[] SameAs(Scan scan, Scan[] suspects, Func<Scan, GreyImage> greyOf)
    {
        if (suspects.Length == 0)
        {
            return [scan];
        }

        var grey = greyOf(scan);
        var same = Array.FindAll(suspects, other => AreSame(grey.Pixels, greyOf(other).Pixels));
        return same.Length > 0 && IsDistinctive(grey) && IsDistinctive(grey.Transposed()) ? [scan, .. same] : [scan];
    }

    private static bool AreSame(byte[] one, byte[] other)
    {
        const int Outliers = 3;
        var differing = 0;
        for (var pixel = 0; pixel < one.Length && differing <= Outliers; pixel++)
        {
            differing += Math.Abs(one[pixel] - other[pixel]) > SamePixel ? 1 : 0;
        }

        return differing <= Outliers;
    }

    private static bool IsDistinctive(GreyImage grey)
    {
        var lightest = grey.Pixels.Max();
        string InkIn(byte[] row) => string.Concat(row.Select(pixel => pixel < lightest - (2 * SamePixel) ? '#' : ' '));
        return grey.Pixels.Chunk(grey.Width).Select(InkIn).Distinct().Count() >= Distinctive;
    }

    private static long SumOf(byte[] pixels)
    {
        var sum = 0L;
        foreach (var pixel in pixels)
        {
            sum += pixel;
        }

        return sum;
    }

    /// <summary>Enough of a picture to tell it from nearly all others, so that it need not be held.</summary>
    private sealed record Glance((int Width, int Height) Size, double Mean, byte[] Sample) : IKept<Glance>
    {
        private const int Samples = 251;

        public static Glance At(GreyImage grey) =>
            new(
                (grey.Width, grey.Height),
                (double)SumOf(grey.Pixels) / grey.Pixels.Length,
                grey.Pixels.Evenly(Samples)
            );

        public static Glance Read(BinaryReader reader) =>
            new(reader.ReadOne<(int, int)>(), reader.ReadDouble(), reader.ReadList<byte>());

        public void Write(BinaryWriter writer)
        {
            writer.WriteOne(Size);
            writer.Write(Mean);
            writer.WriteList<byte>(Sample);
        }
    }
}
