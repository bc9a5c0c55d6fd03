using IslandGA.Core.Kernels;
using IslandGA.Scoring.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// Counted contexts: how often a pixel's level, of three, follows the 2x3 pixels across the cut and its own two
/// predecessors along it, against following the predecessors alone.
/// </summary>
internal sealed class ContextTerm : ITerm
{
    private const int InksOfLevel = 86;
    private const int Triples = 27;
    private const int Contexts = Triples * Triples;

    /// <summary>The weight of the context-free estimate, in examples, so that a rare context says little.</summary>
    private const float Smoothing = 4;

    private readonly float[] _ratios;
    private readonly short[][] _trailing;
    private readonly byte[][] _leading;

    public ContextTerm(IReadOnlyList<GreyImage> images, IReadOnlyList<GreyImage> examples, int loss)
    {
        _ratios = RatiosOf(Count(examples, loss));
        _trailing =
        [
            .. images.Select(image =>
                ContextsOf(Triplets(image, image.Width - 1), Triplets(image, Math.Max(image.Width - 2, 0)))
            ),
        ];
        _leading = [.. images.Select(image => Triplets(image, 0)[..^1])];
    }

    /// <summary>The score of one pair.</summary>
    public float Of(int first, int second, int shift)
    {
        var sum = 0f;
        for (var y = Math.Max(-shift, 0); y < _leading[0].Length - Math.Max(shift, 0); y++)
        {
            sum += _ratios[(_trailing[first][y] * Triples) + _leading[second][y + shift]];
        }

        return sum;
    }

    public void Score(int first, int shift, Stretch stretch, Matrix scores)
    {
        // A few rows of the edge at a time keep the table in the cache.
        const int Rows = 32;
        var table = new float[Rows * RowSum.GroupRows * RowSum.Width];
        Array.Clear(scores.Values);
        var (start, end) = stretch.Of(_leading[0].Length, shift);
        for (var top = start; top < end; top += Rows)
        {
            var length = Math.Min(Rows, end - top);
            for (var column = 0; column < Math.Min(ITerm.Block, _trailing.Length - first); column++)
            {
                for (var y = 0; y < length; y++)
                {
                    var ratios = _ratios.AsSpan(_trailing[first + column][top + y] * Triples, Triples);
                    for (var triple = 0; triple < Triples; triple++)
                    {
                        table[(((y * RowSum.GroupRows) + triple) * RowSum.Width) + column] = ratios[triple];
                    }
                }
            }

            for (var second = 0; second < _leading.Length; second++)
            {
                RowSum.Add(table, _leading[second].AsSpan(top + shift, length), scores.Row(second));
            }
        }
    }

    /// <summary>
    /// For each row of a column and one more, the levels of that row and the two above it, as a number in base 3.
    /// </summary>
    private static byte[] Triplets(GreyImage ink, int x)
    {
        var triples = new byte[ink.Height + 1];

        // Above the first row its own level is taken to go on, and 13 is 111 in base 3.
        var triple = 13 * (ink.Pixels[x] / InksOfLevel);
        for (var y = 0; y < triples.Length; y++)
        {
            triple = (triple % 9 * 3) + (ink.Pixels[(Math.Min(y, ink.Height - 1) * ink.Width) + x] / InksOfLevel);
            triples[y] = (byte)triple;
        }

        return triples;
    }

    private static short[] ContextsOf(byte[] near, byte[] far)
    {
        var contexts = new short[near.Length - 1];
        for (var y = 0; y < contexts.Length; y++)
        {
            contexts[y] = (short)((near[y + 1] * Triples) + far[y + 1]);
        }

        return contexts;
    }

    private static int[] Count(IReadOnlyList<GreyImage> examples, int loss)
    {
        var counts = new int[Contexts * Triples];
        foreach (var example in examples)
        {
            var columns = Enumerable.Range(0, example.Width).Select(x => Triplets(example, x)).ToArray();
            for (var x = 2; x + loss < columns.Length; x++)
            {
                var (near, far, across) = (columns[x - 1], columns[x - 2], columns[x + loss]);
                for (var y = 0; y < example.Height; y++)
                {
                    counts[(((near[y + 1] * Triples) + far[y + 1]) * Triples) + across[y]]++;
                }
            }
        }

        return counts;
    }

    private static float[] RatiosOf(int[] counts)
    {
        var alone = new float[Triples];
        for (var index = 0; index < counts.Length; index++)
        {
            alone[index % Triples] += counts[index];
        }

        var ratios = new float[counts.Length];
        for (var index = 0; index < ratios.Length; index++)
        {
            var (triple, siblings) = (index % Triples, index - (index % 3));
            var siblingsAlone =
                alone[siblings % Triples] + alone[(siblings % Triples) + 1] + alone[(siblings % Triples) + 2];
            var siblingsInContext = counts[siblings] + counts[siblings + 1] + counts[siblings + 2];
            var chance = (alone[triple] + 1) / (siblingsAlone + 3);
            var given = (counts[index] + (Smoothing * chance)) / (siblingsInContext + Smoothing);
            ratios[index] = MathF.Log(given / chance);
        }

        return ratios;
    }
}
