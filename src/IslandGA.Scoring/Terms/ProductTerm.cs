using System.Buffers;
using System.Numerics.Tensors;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// The dot product of a vector for the first image's trailing edge and one for the second's leading edge.
/// </summary>
/// <param name="pixels">
/// The stretch of the edge that each position in the vectors describes; 0 if they do not run along it.
/// </param>
/// <param name="values">The values of one position.</param>
internal sealed class ProductTerm(Matrix trailing, Matrix leading, int pixels = 0, int values = 1) : ISendableTerm
{
    public static ProductTerm Read(BinaryReader reader) =>
        new(reader.ReadMatrix(), reader.ReadMatrix(), reader.ReadInt32(), reader.ReadInt32());

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)TermKind.Product);
        writer.Write(trailing);
        writer.Write(leading);
        writer.Write(pixels);
        writer.Write(values);
    }

    /// <summary>The score of one pair.</summary>
    public float Of(int first, int second, int shift)
    {
        var steps = StepsOf(shift);
        var (start, end) = Stretch.Whole.Of(trailing.Columns / values, steps);
        var count = Math.Max(end - start, 0) * values;
        return count == 0
            ? 0
            : TensorPrimitives.Dot(
                trailing.Row(first).Slice(start * values, count),
                leading.Row(second).Slice((start + steps) * values, count)
            );
    }

    public void Score(int first, int shift, Stretch stretch, Matrix scores)
    {
        var steps = StepsOf(shift);
        var (start, end) = stretch.Of(trailing.Columns / values, steps);
        Array.Clear(scores.Values);
        if (start < end)
        {
            var firsts = trailing.Slice(first, Math.Min(ITerm.Block, trailing.Rows - first));
            var rows = (end - start) * values;
            var panel = new Matrix(ArrayPool<float>.Shared.Rent(rows * ITerm.Block), rows, ITerm.Block, ITerm.Block);
            panel.Values.AsSpan(0, firsts.Rows < ITerm.Block ? rows * ITerm.Block : 0).Clear();
            (firsts with { Columns = panel.Rows, Offset = firsts.Offset + (start * values) }).Transposed.CopyTo(panel);
            MatrixProduct.Add(leading with { Columns = panel.Rows, Offset = (start + steps) * values }, panel, scores);
            ArrayPool<float>.Shared.Return(panel.Values);
        }
    }

    private int StepsOf(int shift) => pixels == 0 ? 0 : (int)Math.Round((double)shift / pixels);
}
