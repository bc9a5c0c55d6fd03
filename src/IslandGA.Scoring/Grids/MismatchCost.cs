using System.Numerics;
using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Kernels;

namespace IslandGA.Scoring;

/// <summary>The paper's cost: the positions along a join where the smoothed grey values differ by 25 or more.</summary>
public static class MismatchCost
{
    /// <summary>
    /// The smoothing weights 0.7, 0.1 and 0.05 and the threshold, all times twenty so that they are whole.
    /// </summary>
    private const short Centre = 14;
    private const short Near = 2;
    private const short Far = 1;
    private const short Threshold = 20 * 25;

    /// <summary>
    /// How many more mismatches make a join e times less likely. It only steers the search, never the cost.
    /// </summary>
    private const float Unit = 3;

    public static CostTable TableFor(ShredSet shreds)
    {
        var (width, height) = ShredSet.MedianSize(shreds.Faces);
        GreyImage[] images =
        [
            GreyImage.Filled(width, height, 255),
            .. shreds.PoseImages(image => image.Stretched(width, height)),
        ];
        return shreds.TableOf(CostsFor(images, Axis.Across), CostsFor(images, Axis.Down), Unit);
    }

    /// <summary>The cost of one join. Without another shred, the neighbour is white.</summary>
    public static int Between(GreyImage shred, Side side, GreyImage? other)
    {
        other = other?.Stretched(shred.Width, shred.Height) ?? GreyImage.Filled(shred.Width, shred.Height, 255);
        return MismatchCount.Count(
            Smoothed(shred, side.Axis, side.IsForward),
            Smoothed(other, side.Axis, !side.IsForward),
            Threshold
        );
    }

    private static JoinCosts CostsFor(GreyImage[] images, Axis axis)
    {
        var trailing = Array.ConvertAll(images, image => Smoothed(image, axis, isTrailing: true));
        var leading = Array.ConvertAll(images, image => Smoothed(image, axis, isTrailing: false));
        var costs = new JoinCostsBuilder(images.Length - 1, Unit);
        Parallel.For(0, images.Length, Cores.OneThreadEach, first =>
        {
            var row = new int[images.Length];
            for (var second = 0; second < images.Length; second++)
            {
                row[second] = MismatchCount.Count(trailing[first], leading[second], Threshold);
            }

            costs.AddRow(first - 1, row);
        });
        return costs.Build();
    }

    /// <summary>
    /// Smoothing is linear, so each edge is smoothed once instead of each difference. Zeros fill the last vector.
    /// </summary>
    private static short[] Smoothed(GreyImage image, Axis axis, bool isTrailing)
    {
        var (length, step) = axis == Axis.Across ? (image.Height, image.Width) : (image.Width, 1);
        var startOfLast = axis == Axis.Across ? image.Width - 1 : image.Pixels.Length - image.Width;
        var start = isTrailing ? startOfLast : 0;
        var edge = new short[
            (Math.Max(length - 4, 0) + Vector<short>.Count - 1) / Vector<short>.Count * Vector<short>.Count
        ];
        int At(int position) => image.Pixels[start + (position * step)];
        for (var y = 2; y < length - 2; y++)
        {
            edge[y - 2] = (short)(
                (Centre * At(y)) + (Near * (At(y - 1) + At(y + 1))) + (Far * (At(y - 2) + At(y + 2)))
            );
        }

        return edge;
    }
}
