namespace IslandGA.Core.Layouts;

/// <summary>The cells that shreds are laid in, numbered row by row and page by page.</summary>
public readonly record struct PageFormat(int Columns, int Rows, int Pages = 1)
{
    /// <summary>The most cells of a job, and so the most shreds.</summary>
    public const int MaxCells = 100_000;

    public int CellsPerPage => Columns * Rows;

    public int Cells => CellsPerPage * Pages;

    public bool IsValid => Columns > 0 && Rows > 0 && Pages > 0 && (double)Columns * Rows * Pages <= MaxCells;

    public bool Holds(PoseSet poses) => IsValid && poses.Shreds > 0 && poses.Shreds <= Cells;

    public int CellAt(int page, int row, int column) => (((page * Rows) + row) * Columns) + column;

    public (int Page, int Row, int Column) Locate(int cell) =>
        (cell / CellsPerPage, cell / Columns % Rows, cell % Columns);

    /// <summary>The cell on the given side, or -1 beyond the page's edge.</summary>
    public int Beside(int cell, Side side) =>
        side switch
        {
            Side.Right => (cell + 1) % Columns == 0 ? -1 : cell + 1,
            Side.Left => cell % Columns == 0 ? -1 : cell - 1,
            Side.Bottom => (cell % CellsPerPage) + Columns >= CellsPerPage ? -1 : cell + Columns,
            _ => cell % CellsPerPage < Columns ? -1 : cell - Columns,
        };

    public override string ToString() => $"{Columns}x{Rows}";
}
