using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>
/// Where a chip has room for exactly one neighbour: at either end, and at either half of a long edge.
/// </summary>
internal enum Berth
{
    Foot,
    Head,
    LowRight,
    HighRight,
    LowLeft,
    HighLeft,
}

/// <summary>For each berth of each pose, the joins of a list that ask for it, in the list's order.</summary>
internal sealed class Berths
{
    private const int OfPose = 6;

    private readonly int[] _starts;
    private readonly int[] _joins;

    /// <param name="joins">Read to the right or downwards.</param>
    public Berths(Join[] joins, PoseSet poses)
    {
        OfFirsts = Array.ConvertAll(joins, join => NumberOf(join.Pose, BerthOf(join)));
        OfSeconds = Array.ConvertAll(joins, join => NumberOf(join.Other, Opposite(BerthOf(join))));
        _starts = new int[(poses.Count * OfPose) + 1];
        for (var join = 0; join < joins.Length; join++)
        {
            _starts[OfFirsts[join]]++;
            _starts[OfSeconds[join]]++;
        }

        for (var berth = 1; berth < _starts.Length; berth++)
        {
            _starts[berth] += _starts[berth - 1];
        }

        // Each berth is filled from its end, which leaves its start.
        _joins = new int[2 * joins.Length];
        for (var join = joins.Length - 1; join >= 0; join--)
        {
            _joins[--_starts[OfFirsts[join]]] = join;
            _joins[--_starts[OfSeconds[join]]] = join;
        }
    }

    public int Count => _starts.Length - 1;

    /// <summary>For each join, the number of the berth that it takes on its first chip.</summary>
    public int[] OfFirsts { get; }

    public int[] OfSeconds { get; }

    public ReadOnlySpan<int> At(int pose, Berth berth) =>
        _joins.AsSpan(_starts[NumberOf(pose, berth)].._starts[NumberOf(pose, berth) + 1]);

    private static int NumberOf(int pose, Berth berth) => (pose * OfPose) + (int)berth;

    private static Berth BerthOf(Join join) =>
        join switch
        {
            { Side: Side.Bottom } => Berth.Foot,
            { Offset: > 0 } => Berth.LowRight,
            _ => Berth.HighRight,
        };

    private static Berth Opposite(Berth berth) =>
        berth switch
        {
            Berth.Foot => Berth.Head,
            Berth.LowRight => Berth.HighLeft,
            _ => Berth.LowLeft,
        };
}
