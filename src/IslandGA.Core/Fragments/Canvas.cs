using IslandGA.Core.Layouts;

namespace IslandGA.Core.Fragments;

/// <summary>
/// A page whose position is still open: it may grow in any direction from (0, 0) for as long as it fits the format.
/// </summary>
internal sealed class Canvas(PageFormat format)
{
    private readonly int[] _cells = new int[((2 * format.Columns) + 1) * ((2 * format.Rows) + 1)];

    public int Stride { get; } = (2 * format.Columns) + 1;

    public int Count { get; private set; }

    public Box Box { get; private set; }

    /// <summary>The cells that the page can still come to cover.</summary>
    public Box Reach =>
        new(
            Box.Right - format.Columns + 1,
            Box.Bottom - format.Rows + 1,
            Box.Left + format.Columns - 1,
            Box.Top + format.Rows - 1
        );

    public int this[int index] => _cells[index];

    public int IndexOf(int x, int y) => ((y + format.Rows) * Stride) + x + format.Columns;

    public int Step(Side side) => side.StepX + (side.StepY * Stride);

    public void Clear()
    {
        Array.Fill(_cells, PoseSet.Blank);
        (Count, Box) = (0, default);
    }

    public void Put(int x, int y, int pose)
    {
        _cells[IndexOf(x, y)] = pose;
        Box = Box.With(Box.At(x, y));
        Count++;
    }

    /// <summary>Writes the shreds into the top left corner of an empty page.</summary>
    public void CopyTo(Span<int> page)
    {
        for (var y = Box.Top; y <= Box.Bottom; y++)
        {
            _cells
                .AsSpan(IndexOf(Box.Left, y), Box.Right - Box.Left + 1)
                .CopyTo(page[((y - Box.Top) * format.Columns)..]);
        }
    }
}
