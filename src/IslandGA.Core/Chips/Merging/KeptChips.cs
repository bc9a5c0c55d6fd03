using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Chips.Merging;

/// <summary>The chips as the kept joins alone lay them out.</summary>
internal sealed class KeptChips
{
    /// <summary>
    /// Against a kept offset, which an eye has placed. Paper cannot overlap, so ends give way far less.
    /// </summary>
    private const float StiffnessOfEnds = 10;

    /// <summary>Stiff springs beside soft ones come to rest slowly.</summary>
    private const int Sweeps = 200;

    private readonly ChipSizes _sizes;
    private readonly Join[] _kept;
    private readonly ChipPlaces _places;

    public KeptChips(IReadOnlyList<Pin> pins, ChipTable table)
    {
        _sizes = table.Sizes;
        _kept = [.. pins.Where(pin => pin.Keep).Select(pin => pin.Join)];
        var fragments = new ChipFragments(_sizes);
        fragments.Scatter();
        Array.ForEach(_kept, join => fragments.Settle(join));
        Layout = ChipArrangement.Of(fragments.Placed(), table);
        _places = new ChipPlaces(Layout, _sizes);
    }

    public Layout Layout { get; }

    /// <summary>
    /// The kept joins. Where their rough offsets would push two chips into each other, they give way.
    /// </summary>
    public Join[] Eased()
    {
        var contacts = Contact.AllIn(Layout, _sizes);
        var ends = contacts.FindAll(contact => contact.Join.Side == Side.Bottom && contact.Gap <= _sizes.PlayOfEnds);
        if (ends.TrueForAll(contact => _sizes.MeetEndToEnd(contact.Gap)))
        {
            return _kept;
        }

        Spring[] springs =
        [
            .. ends.Select(contact => new Spring(contact.Cell, contact.OtherCell, -contact.Gap, StiffnessOfEnds)),
            .. _kept.Where(IsAlongside).Select(SpringOf),
        ];
        var moves = Relaxation.Balance(springs, Layout.Cells.Length, Sweeps);
        Join Moved(Join join)
        {
            var drop = DropOf(join) + moves[_places.CellOf(join.Other)] - moves[_places.CellOf(join.Pose)];
            return IsAlongside(join) ? join with { Offset = SignOf(join) * (int)MathF.Round(drop) } : join;
        }

        return Array.ConvertAll(_kept, Moved);
    }

    private static bool IsAlongside(Join join) => join.Side.Axis == Axis.Across;

    private Spring SpringOf(Join join) =>
        new(
            _places.CellOf(join.Pose),
            _places.CellOf(join.Other),
            (SignOf(join) * join.Offset) - DropOf(join),
            Stiffness: 1
        );

    /// <summary>In the layout.</summary>
    private int DropOf(Join join) =>
        Layout.Sites[_places.CellOf(join.Other)].Y - Layout.Sites[_places.CellOf(join.Pose)].Y;

    /// <summary>Negative where the layout has the join upside down.</summary>
    private int SignOf(Join join) => _sizes.Poses.SignY(join.Pose ^ Layout.Cells[_places.CellOf(join.Pose)]);
}
