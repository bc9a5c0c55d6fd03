using IslandGA.Core.Layouts;

namespace IslandGA.Core.Pins;

/// <summary>
/// A user's word on a join: <paramref name="Other"/> must, or must not, lie on that side of <paramref name="Pose"/>.
/// </summary>
public readonly record struct Pin(int Pose, Side Side, int Other, bool Keep)
{
    internal Pin(Join join, bool keep)
        : this(join.Pose, join.Side, join.Other, keep) => Offset = join.Offset;

    /// <summary>As in <see cref="Layouts.Join"/>.</summary>
    internal int Offset { get; }

    internal Join Join => new(Pose, Side, Other, Offset);

    internal static HashSet<int> ShredsOf(IEnumerable<Pin> pins, PoseSet poses) =>
        Join.ShredsOf(pins.Select(pin => pin.Join), poses);

    /// <summary>The same join under every turn of its page, each read to the right or downwards.</summary>
    public IEnumerable<(int First, Side Side, int Second)> Spellings(PoseSet poses)
    {
        for (var turn = 0; turn < poses.Turns; turn++)
        {
            var side = poses.Turned(Side, turn);
            yield return side.IsForward
                ? (Pose ^ turn, side, Other ^ turn)
                : (Other ^ turn, side.Opposite, Pose ^ turn);
        }
    }
}
