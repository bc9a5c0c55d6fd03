using IslandGA.Core;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Kernels;

namespace IslandGA.Scoring.Tests;

public class KernelTests
{
    private readonly Rng _random = new(1);

    [Fact]
    public void The_matrix_product_equals_its_scalar_twin_for_plain_transposed_and_overlapping_rows()
    {
        for (var trial = 0; trial < 100; trial++)
        {
            var rows = 1 + _random.Next(20);
            var inner = 1 + _random.Next(450);
            var columns = MatrixProduct.ColumnMultiple * (1 + _random.Next(3));
            var a =
                trial % 2 == 0
                    ? Filled(rows, inner) with
                    {
                        RowStride = 1 + _random.Next(inner),
                    }
                    : Filled(inner, rows).Transposed;
            var (b, expected) = (
                Filled(inner, columns),
                Filled(rows, columns) with
                {
                    RowStride = 1 + _random.Next(columns),
                }
            );
            var actual = expected with { Values = [.. expected.Values] };
            MatrixProduct.AddScalar(a, b, expected);
            MatrixProduct.Add(a, b, actual);

            Assert.Equal(expected.Values, actual.Values, (one, other) => Math.Abs(one - other) < 2e-3);
        }
    }

    [Fact]
    public void The_matrix_product_refuses_to_read_past_an_array() =>
        Assert.Throws<ArgumentException>(() =>
            MatrixProduct.Add(Filled(4, 8) with { Rows = 5 }, Filled(8, 32), Filled(5, 32))
        );

    [Fact]
    public void The_row_sum_equals_its_scalar_twin()
    {
        for (var groups = 1; groups < 40; groups++)
        {
            var table = Filled(groups * RowSum.GroupRows, RowSum.Width).Values;
            var choices = Enumerable.Range(0, groups).Select(_ => (byte)_random.Next(RowSum.GroupRows)).ToArray();
            var expected = Filled(1, RowSum.Width).Values;
            float[] actual = [.. expected];
            RowSum.AddScalar(table, choices, expected);
            RowSum.Add(table, choices, actual);

            Assert.Equal(expected, actual);
        }
    }

    [Fact]
    public void The_mismatch_count_equals_its_scalar_twin_at_every_length()
    {
        for (var length = 0; length < 200; length++)
        {
            short[] Edge() => [.. Enumerable.Range(0, length).Select(_ => (short)(100 * _random.Next(52)))];
            var (one, other) = (Edge(), Edge());

            Assert.Equal(MismatchCount.CountScalar(one, other, 500), MismatchCount.Count(one, other, 500));
        }
    }

    private Matrix Filled(int rows, int columns) =>
        new([.. Enumerable.Range(0, rows * columns).Select(_ => _random.Between(-1, 1))], rows, columns, columns);
}
