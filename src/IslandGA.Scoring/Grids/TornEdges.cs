using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Grids;

/// <summary>
/// Lets the network for the long edges of chips speak on a grid's rough cuts. It has seen far more frayed paper than
/// the grids' own have.
/// </summary>
internal static class TornEdges
{
    /// <summary>So many shreds show how wide the strokes are.</summary>
    private const int Sample = 64;

    private static EdgeNetwork Network => EdgeNetwork.OfSides;

    public static ProductTerm TermFor(GreyImage[] images)
    {
        var stroke = StrokeGauge.FinestIn(images.Evenly(Sample).AsParallel());

        // Shifts are whole pixels, so a row of a description has to be too.
        var wanted = Reduction.For(images[0].Width, images[0].Height, stroke);
        var pixelsOfRow = Math.Max(1, (int)MathF.Round(wanted * SideView.PixelsOfRow));
        var scale = (float)pixelsOfRow / SideView.PixelsOfRow;

        // The shreds have been straightened, so the channels for the shapes of their tears are silenced.
        var weights = Network.Shape.WeightsFor(new float[SideView.Cues.Length]);
        var numbers = SideView.RowsOf(images[0].Height, scale) * weights.Length;
        var (trailing, leading) = (new Matrix(images.Length, numbers), new Matrix(images.Length, numbers));
        Cores.ForEach(images.Length, index =>
        {
            RightEdgeOf(images[index], scale).Values.CopyTo(trailing.Row(index));
            var left = EdgeNetwork.Faced(RightEdgeOf(images[index].UpsideDown(), scale)).Values;
            var weighted = leading.Row(index);
            for (var number = 0; number < numbers; number++)
            {
                weighted[number] = left[number] * weights[number % weights.Length];
            }
        });
        return new ProductTerm(trailing, leading, pixelsOfRow, weights.Length);
    }

    private static Matrix RightEdgeOf(GreyImage ink, float scale)
    {
        static float[] Line(int length, float value) => [.. Enumerable.Repeat(value, length)];
        var (width, height) = (ink.Width, ink.Height);
        var outline = new Outline(
            Lefts: Line(height, -width / 2f),
            Rights: Line(height, width / 2f),
            Head: Line(width, 0),
            Foot: Line(width, height)
        );
        var whole = new ChipInk(ink, GreyImage.Filled(width, height, byte.MaxValue), outline);
        return Network.Describe(SideView.Of(whole, scale));
    }
}
