using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Placing;

/// <summary>A layout of chips, looked up by chip.</summary>
internal sealed class ChipPlaces
{
    private readonly Layout _layout;
    private readonly ChipSizes _sizes;
    private readonly int[] _cells;

    public ChipPlaces(Layout layout, ChipSizes sizes)
    {
        (_layout, _sizes, _cells) = (layout, sizes, new int[layout.Cells.Length]);
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            _cells[sizes.Poses.ShredOf(layout.Cells[cell])] = cell;
        }
    }

    /// <summary>That of the chip, whichever way up it lies.</summary>
    public int CellOf(int pose) => _cells[_sizes.Poses.ShredOf(pose)];

    public bool Has(Join join) => Has(join, _sizes.Tolerance);

    /// <summary>Whether the two chips lie as the join has them, whichever way up their fragment is.</summary>
    public bool Has(Join join, int tolerance)
    {
        var poses = _sizes.Poses;
        var (cell, otherCell) = (CellOf(join.Pose), CellOf(join.Other));
        var (site, other) = (_layout.Sites[cell], _layout.Sites[otherCell]);
        join = join.Turned(join.Pose ^ _layout.Cells[cell], poses);
        return join.Other == _layout.Cells[otherCell]
            && other.SharesColumnWith(site with { Column = site.Column + join.Side.StepX })
            && IsAt(join, other.Y - site.Y, tolerance);
    }

    private bool IsAt(Join join, int drop, int tolerance) =>
        join.Side.Axis == Axis.Down
            ? _sizes.MeetEndToEnd(drop - _sizes.DropOf(join))
            : Math.Abs(drop - join.Offset) <= tolerance && Math.Abs(drop) < _sizes.Reach(join.Pose, join.Other);
}
