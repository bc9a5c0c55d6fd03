using System.Numerics.Tensors;

namespace IslandGA.Core.Kernels;

/// <summary>Finds the directions in which some points vary most.</summary>
internal static class Subspace
{
    /// <summary>Only the space that the directions span matters, and that settles soon.</summary>
    private const int Iterations = 12;

    /// <param name="points">A row for each, with as many columns as a matrix product takes.</param>
    /// <returns>A column for each direction. They have unit length, and are at right angles.</returns>
    public static Matrix Of(Matrix points, int directions)
    {
        var moments = new Matrix(points.Columns, points.Columns);
        MatrixProduct.Add(points.Transposed, points, moments);

        var (rows, random) = (new Matrix(directions, points.Columns), new Rng(1));
        foreach (ref var value in rows.Values.AsSpan())
        {
            value = random.NextFraction() - 0.5f;
        }

        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var stretched = new Matrix(directions, points.Columns);
            MatrixProduct.Add(rows, moments, stretched);
            rows = Orthonormal(stretched);
        }

        var columns = new Matrix(points.Columns, directions);
        rows.Transposed.CopyTo(columns);
        return columns;
    }

    private static Matrix Orthonormal(Matrix rows)
    {
        for (var index = 0; index < rows.Rows; index++)
        {
            var row = rows.Row(index);
            for (var earlier = 0; earlier < index; earlier++)
            {
                TensorPrimitives.MultiplyAdd(
                    rows.Row(earlier),
                    -TensorPrimitives.Dot<float>(row, rows.Row(earlier)),
                    row,
                    row
                );
            }

            TensorPrimitives.Divide(row, TensorPrimitives.Norm(row) + 1e-12f, row);
        }

        return rows;
    }
}
