using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Chips.Costing;

/// <summary>Pins as part of the costs. A pin holds for any offset within the tolerance of its own.</summary>
internal sealed class ChipPins
{
    /// <summary>More than any page could gain by breaking a pin.</summary>
    public const int Penalty = 1 << 25;

    private readonly ChipSizes _sizes;
    private readonly bool[] _isPinned;
    private readonly HashSet<int> _keptChips;
    private readonly ILookup<(int Pose, Side Side, int Other), Pin> _pins;

    public ChipPins(IReadOnlyList<Pin> pins, ChipSizes sizes)
    {
        var poses = sizes.Poses;
        (All, _sizes, _isPinned) = (PinnedChips.Binding(pins, sizes), sizes, new bool[poses.Count]);
        var spellings = All.SelectMany(pin =>
            Enumerable.Range(0, poses.Turns).Select(turn => new Pin(pin.Join.Turned(turn, poses).Forward, pin.Keep))
        );
        _pins = spellings.ToLookup(pin => (pin.Pose, pin.Side, pin.Other));
        foreach (var pair in _pins)
        {
            _isPinned[pair.Key.Pose] = true;
        }

        _keptChips = Pin.ShredsOf(All.Where(pin => pin.Keep), poses);

        // Two chips have one join at most, however often it is pinned.
        CostUnkept = (long)Penalty * _pins.Count(pair => pair.Any(pin => pin.Keep)) / poses.Turns;
    }

    public IReadOnlyList<Pin> All { get; }

    /// <summary>
    /// What a layout pays if it has none of the kept joins. Each one that it has wins its share back.
    /// </summary>
    public long CostUnkept { get; }

    /// <summary>Whether a kept join holds either of its chips.</summary>
    public bool Hold(Join join) => join.Touches(_keptChips, _sizes.Poses);

    /// <param name="join">Read to the right or downwards.</param>
    public int GainOf(Join join)
    {
        if (!_isPinned[join.Pose])
        {
            return 0;
        }

        foreach (var pin in _pins[(join.Pose, join.Side, join.Other)])
        {
            if (Math.Abs(pin.Offset - join.Offset) <= ToleranceOf(pin))
            {
                return pin.Keep ? Penalty : -Penalty;
            }
        }

        return 0;
    }

    public IEnumerable<Pin> BrokenBy(Layout layout)
    {
        var places = new ChipPlaces(layout, _sizes);
        return All.Where(pin => places.Has(pin.Join, ToleranceOf(pin)) != pin.Keep);
    }

    private int ToleranceOf(Pin pin) => pin.Keep ? _sizes.ToleranceOfKept : _sizes.Tolerance;
}
