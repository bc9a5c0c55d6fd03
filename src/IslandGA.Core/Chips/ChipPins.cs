using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Chips;

/// <summary>Pins as part of the costs. A pin holds for any offset within the tolerance of its own.</summary>
internal sealed class ChipPins
{
    /// <summary>More than any page could gain by breaking a pin.</summary>
    public const int Penalty = 1 << 25;

    private readonly int _tolerance;
    private readonly bool[] _isPinned;
    private readonly ILookup<(int Pose, Side Side, int Other), Pin> _pins;

    public ChipPins(IReadOnlyList<Pin> pins, ChipSizes sizes)
    {
        var poses = sizes.Poses;
        (All, _tolerance, _isPinned) = (pins, sizes.Tolerance, new bool[poses.Count]);
        var spellings = pins.SelectMany(pin =>
            Enumerable.Range(0, poses.Turns).Select(turn => new Pin(pin.Join.Turned(turn, poses).Forward, pin.Keep))
        );
        _pins = spellings.ToLookup(pin => (pin.Pose, pin.Side, pin.Other));
        foreach (var pair in _pins)
        {
            _isPinned[pair.Key.Pose] = true;
        }

        // Two chips have one join at most, however often it is pinned.
        CostUnkept = (long)Penalty * _pins.Count(pair => pair.Any(pin => pin.Keep)) / poses.Turns;
    }

    public IReadOnlyList<Pin> All { get; }

    /// <summary>What a layout pays if it has none of the kept joins. Each one that it has wins its share back.</summary>
    public long CostUnkept { get; }

    /// <param name="join">Read to the right or downwards.</param>
    public int GainOf(Join join)
    {
        if (!_isPinned[join.Pose])
        {
            return 0;
        }

        var gain = 0;
        foreach (var pin in _pins[(join.Pose, join.Side, join.Other)])
        {
            // A join that is kept stays so, even if one a little further along is forbidden.
            if (Math.Abs(pin.Offset - join.Offset) <= _tolerance && gain <= 0)
            {
                gain = pin.Keep ? Penalty : -Penalty;
            }
        }

        return gain;
    }
}
