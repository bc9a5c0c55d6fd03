namespace IslandGA.Core.Kernels;

/// <summary>
/// A window on an array. Rows may overlap, which is how a convolution becomes a plain matrix product.
/// </summary>
internal readonly record struct Matrix(
    float[] Values,
    int Rows,
    int Columns,
    int RowStride,
    int ColumnStride = 1,
    int Offset = 0
)
{
    public Matrix(int rows, int columns)
        : this(new float[rows * columns], rows, columns, columns) { }

    public Matrix Transposed => new(Values, Columns, Rows, ColumnStride, RowStride, Offset);

    public bool IsInBounds =>
        Offset >= 0 && Offset + ((Rows - 1L) * RowStride) + ((Columns - 1L) * ColumnStride) < Values.Length;

    public ref float this[int row, int column] => ref Values[Offset + (row * RowStride) + (column * ColumnStride)];

    public Span<float> Row(int row) => Values.AsSpan(Offset + (row * RowStride), Columns);

    public Matrix Slice(int firstRow, int rows) => this with { Rows = rows, Offset = Offset + (firstRow * RowStride) };

    /// <summary>With an array of its own, and no gaps between its rows.</summary>
    public Matrix Copy()
    {
        var copy = new Matrix(Rows, Columns);
        for (var row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(copy.Row(row));
        }

        return copy;
    }

    public void CopyTo(Matrix target)
    {
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                target[row, column] = this[row, column];
            }
        }
    }
}
