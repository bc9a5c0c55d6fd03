namespace IslandGA.Core.Layouts;

/// <summary>
/// Pages of cells, each holding a pose or <see cref="PoseSet.Blank"/>. A valid layout has every shred once.
/// </summary>
public sealed class Layout(PageFormat format, int[] cells)
{
    public PageFormat Format { get; } = format;

    public int[] Cells { get; } = cells;

    /// <summary>
    /// Where each cell's chip lies; empty on a grid. Chips have one row of cells, which lists them fragment by
    /// fragment, column by column and from the top down.
    /// </summary>
    internal Site[] Sites { get; init; } = [];

    /// <summary>The poses of the cells that are not blank.</summary>
    internal IEnumerable<int> Placed => Cells.Where(pose => pose != PoseSet.Blank);

    public static Layout Empty(PageFormat format)
    {
        var cells = new int[format.Cells];
        Array.Fill(cells, PoseSet.Blank);
        return new Layout(format, cells);
    }

    /// <summary>The shreds by their numbers, from the first cell on.</summary>
    public static Layout InOrder(PageFormat format, PoseSet poses) =>
        new(
            format,
            [
                .. Enumerable
                    .Range(0, format.Cells)
                    .Select(cell => cell < poses.Shreds ? poses.PoseOf(cell) : PoseSet.Blank),
            ]
        );

    public Layout Copy() => new(Format, [.. Cells]) { Sites = [.. Sites] };

    public Span<int> Page(int page) => Cells.AsSpan(page * Format.CellsPerPage, Format.CellsPerPage);

    /// <summary>The pose on the given side of a cell; blank beyond the page's edge.</summary>
    public int Beside(int cell, Side side) =>
        Format.Beside(cell, side) is >= 0 and var other ? Cells[other] : PoseSet.Blank;

    public bool IsValid(PoseSet poses)
    {
        var seen = new bool[poses.Shreds];
        var placed = 0;
        foreach (var pose in Cells)
        {
            if (pose == PoseSet.Blank)
            {
                continue;
            }

            if (pose < 0 || pose >= poses.Count || seen[poses.ShredOf(pose)])
            {
                return false;
            }

            seen[poses.ShredOf(pose)] = true;
            placed++;
        }

        return placed == poses.Shreds && Cells.Length == Format.Cells;
    }

    /// <summary>Turns one page as a whole, which keeps all its joins.</summary>
    public void TurnPage(int page, int turn, PoseSet poses)
    {
        var cells = Page(page);
        if (poses.SignY(turn) < 0)
        {
            cells.Reverse();
        }

        if (poses.SignX(turn) != poses.SignY(turn))
        {
            for (var row = 0; row < Format.Rows; row++)
            {
                cells.Slice(row * Format.Columns, Format.Columns).Reverse();
            }
        }

        foreach (ref var pose in cells)
        {
            pose = PoseSet.Turned(pose, turn);
        }
    }

    /// <summary>
    /// The same joins with each page's shreds in its middle. Costs cannot tell where the margins lie.
    /// </summary>
    public Layout Centred()
    {
        var centred = Empty(Format);
        var pages = Enumerable.Range(0, Cells.Length).Where(cell => Cells[cell] != PoseSet.Blank).Select(Format.Locate);
        foreach (var page in pages.GroupBy(place => place.Page))
        {
            var down = (Format.Rows - 1 - page.Max(place => place.Row) - page.Min(place => place.Row)) >> 1;
            var across = (Format.Columns - 1 - page.Max(place => place.Column) - page.Min(place => place.Column)) >> 1;
            foreach (var (_, row, column) in page)
            {
                centred.Cells[Format.CellAt(page.Key, row + down, column + across)] = Cells[
                    Format.CellAt(page.Key, row, column)
                ];
            }
        }

        return centred;
    }
}
