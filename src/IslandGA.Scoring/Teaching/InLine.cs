using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Teaching;

/// <summary>
/// What it is worth that two crops have their lines of text at the same heights. That speaks for a join once, and not
/// again with every line, but a sum over rows cannot stop counting. So training grants it for free, and the network
/// learns only what tells a neighbour from a stranger that is in line. Long strangers then do not beat short
/// neighbours.
/// </summary>
internal static class InLine
{
    /// <summary>In nats, for two crops whose rows are inked exactly alike.</summary>
    private const float Most = 4.5f;

    /// <summary>Of the root of a row's ink. What is fainter is the paper's grain.</summary>
    private const float Grain = 0.2f;

    /// <summary>Keeps a speck from counting as a line.</summary>
    private const float LittleInk = 0.15f;

    /// <param name="scores">As in <see cref="Contest"/>.</param>
    public static void AddTo(Matrix scores, EdgeBatch batch)
    {
        var (rows, offsets) = (batch.Positions, (2 * batch.Positions) - 1);
        var firsts = Array.ConvertAll(batch.Examples, example => InkOfRows(example.First, rows));
        var seconds = Array.ConvertAll(batch.Examples, example =>
            InkOfRows(example.Second, rows).AsEnumerable().Reverse().ToArray()
        );
        var ofSeconds = Array.ConvertAll(seconds, second => NormsOfOverlaps(second).AsEnumerable().Reverse().ToArray());
        var (likeness, norms) = (new float[offsets], new float[offsets]);
        foreach (var (one, first) in firsts.Index())
        {
            var ofFirst = NormsOfOverlaps(first);
            foreach (var (other, second) in seconds.Index())
            {
                Array.Clear(likeness);
                for (var row = 0; row < rows; row++)
                {
                    if (first[row] > 0)
                    {
                        var sums = likeness.AsSpan(rows - 1 - row, rows);
                        TensorPrimitives.MultiplyAdd(second, first[row], sums, sums);
                    }
                }

                // The fourth power of their cosine, which is near a half for dense lines that are out of step.
                TensorPrimitives.Multiply(ofFirst, ofSeconds[other], norms);
                TensorPrimitives.Divide(likeness, norms, likeness);
                TensorPrimitives.Multiply(likeness, likeness, likeness);
                TensorPrimitives.Multiply(likeness, likeness, likeness);
                var ofPair = scores.Row(one).Slice(other * offsets, offsets);
                TensorPrimitives.MultiplyAdd(likeness, Most, ofPair, ofPair);
            }
        }
    }

    private static float[] InkOfRows(Crop crop, int rows)
    {
        const int Pixels = SideView.PixelsOfRow;
        var values = new Matrix(rows * Pixels, SideView.Channels);
        crop.Image.CopyTo(values.Values, crop.First + EdgeShape.OfSides.Margin);
        float InkOf(int pixel) => TensorPrimitives.Average<float>(values.Row(pixel)[..SideView.InkChannels]);
        float OfRow(int row) =>
            Math.Max(0, MathF.Sqrt(Math.Max(0, InkOf(Pixels * row) + InkOf((Pixels * row) + 1)) / Pixels) - Grain);
        return [.. Enumerable.Range(0, rows).Select(OfRow)];
    }

    /// <summary>For each offset, the length of the part of a first crop that has the second one beside it.</summary>
    private static float[] NormsOfOverlaps(float[] ink)
    {
        float At(int place)
        {
            var start = ink.Length - 1 - place;
            var beside = ink.AsSpan(Math.Max(0, start)..Math.Min(ink.Length, start + ink.Length));
            return MathF.Sqrt(TensorPrimitives.SumOfSquares<float>(beside) + (LittleInk * LittleInk));
        }

        return [.. Enumerable.Range(0, (2 * ink.Length) - 1).Select(At)];
    }
}
