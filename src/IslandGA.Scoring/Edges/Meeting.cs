using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Edges;

/// <summary>Two long edges that lie against each other.</summary>
/// <param name="Second">A left edge, whose rim runs backwards.</param>
/// <param name="Offset">How many positions further along the second one's middle lies.</param>
internal sealed record Meeting(DescribedEdge First, DescribedEdge Second, int Offset)
{
    /// <summary>
    /// The sums of the products at this offset and at the next ones, and a mark for where the edges meet.
    /// </summary>
    private const int Summaries = 4;

    /// <summary>The positions that the two have in common.</summary>
    public int Positions => Math.Max(0, Math.Min(First.Positions, StartOfSecond + Second.Positions) - Start);

    /// <summary>What the cost table says of the join, for the referee.</summary>
    public float Nats { get; init; }

    /// <summary>Both descriptions, their product, and both rims.</summary>
    public static int Channels => (3 * Shape.Described) + (2 * Shape.Stride * Rim.Channels.Length) + Summaries;

    private static EdgeShape Shape => EdgeShape.OfSides;

    private int StartOfSecond => Offset + ((First.Positions - Second.Positions) / 2);

    private int Start => Math.Max(0, StartOfSecond);

    /// <param name="rows">Receives one for each position.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Matrix rows)
    {
        var (described, ofRim) = (Shape.Described, Shape.Stride * First.Rim.Channels);
        for (var row = 0; row < rows.Rows; row++)
        {
            var (first, second) = (Start + row, Start + row - StartOfSecond);
            var values = rows.Row(row);
            Read(First, first, values[..described]);
            Read(Second, second, values.Slice(described, described));
            TensorPrimitives.Multiply(
                values[..described],
                values.Slice(described, described),
                values[(2 * described)..]
            );
            First.Rim.CopyTo(values.Slice(3 * described, ofRim), first * Shape.Stride);
            Second.Rim.CopyTo(
                values.Slice((3 * described) + ofRim, ofRim),
                (Second.Positions - 1 - second) * Shape.Stride
            );
        }

        ReadOnlySpan<float> Of(int row, int part) =>
            rows.Row(Math.Clamp(row, 0, rows.Rows - 1)).Slice(part * described, described);
        for (var row = 0; row < rows.Rows; row++)
        {
            for (var shift = -1; shift <= 1; shift++)
            {
                rows[row, rows.Columns - 3 + shift] = TensorPrimitives.Dot(Of(row, 0), Of(row + shift, 1));
            }

            rows[row, rows.Columns - 1] = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read(DescribedEdge edge, int position, Span<float> values)
    {
        // Descriptions are small numbers beside the pixels.
        const float Scale = 3f / ChipTable.EdgeScale;
        var numbers = edge.At(position);
        for (var channel = 0; channel < values.Length; channel++)
        {
            values[channel] = Scale * numbers[channel];
        }
    }
}
