using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Makes one table of the fronts and the backs of chips. An edge is described by the side that shows and then by the
/// one beneath, so the product of two edges is the evidence of both sides.
/// </summary>
/// <param name="faces">With each side as a chip of its own.</param>
/// <param name="sizes">Of the two-sided chips.</param>
internal sealed class BothSides(ChipTable faces, ChipSizes sizes)
{
    private readonly int _over = sizes.Poses.TurnFor(upsideDown: false, turnedOver: true);

    public ChipTable Table =>
        faces.WithEdges(EdgeOf) with
        {
            Sizes = sizes,
            Leanings = [.. faces.Leanings.Chunk(2).Select(sides => sides[0])],
            Channels = 2 * faces.Channels,
            InkChannels = 2 * faces.InkChannels,
        };

    private short[] EdgeOf(int pose, Side side)
    {
        var (shown, beneath) = (faces.EdgeOf(pose, side), faces.EdgeOf(pose ^ _over, sizes.Poses.Turned(side, _over)));
        if (shown.Length == 0 || beneath.Length == 0)
        {
            return [];
        }

        return side.Axis == Axis.Down ? [.. shown, .. beneath] : RowByRow(shown, beneath);
    }

    /// <summary>
    /// The ink of both comes before the paper of both. Two scans of a chip may differ in length by a few rows.
    /// </summary>
    private short[] RowByRow(short[] shown, short[] beneath)
    {
        var (channels, ink) = (faces.Channels, faces.InkChannels);
        var (both, none) = (new List<short>(2 * shown.Length), new short[channels]);
        for (var start = 0; start < shown.Length; start += channels)
        {
            var under = start + ((beneath.Length - shown.Length) / 2);
            var front = shown.AsSpan(start, channels);
            var back = under >= 0 && under < beneath.Length ? beneath.AsSpan(under, channels) : none;
            both.AddRange([.. front[..ink], .. back[..ink], .. front[ink..], .. back[ink..]]);
        }

        return [.. both];
    }
}
