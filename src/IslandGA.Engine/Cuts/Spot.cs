using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>Where a scan lies: by the rows and columns of its layout, and in the pixels of its page.</summary>
/// <param name="Place">Null for a loose chip, which lies on no page.</param>
internal sealed record Spot(Scan Scan, Place? Place, Area Area, Position Position)
{
    /// <summary>Blank for a loose chip.</summary>
    public int Pose { get; init; } = PoseSet.Blank;

    /// <summary>
    /// How many degrees its area is turned clockwise about its middle, on a page that has been levelled.
    /// </summary>
    public double Slant { get; init; }

    /// <summary>Whether its fragment is held to the rest of the page by no join, but lies where it fits best.</summary>
    public bool IsPlacedByLayout { get; init; }

    /// <summary>Two neighbours have a line in common, or nearly. It runs the way in which they overlap most.</summary>
    public (Vector2 Start, Vector2 End) SeamWith(Spot other)
    {
        var beside = other.Area.CentredOn(Vector2.Transform(other.Area.Middle, Area.TurnBy(-Slant)));
        var (start, end) = Area.SeamWith(beside);
        return (Vector2.Transform(start, Area.TurnBy(Slant)), Vector2.Transform(end, Area.TurnBy(Slant)));
    }
}

internal sealed record DrawnPage(Picture Picture, Spot[] Spots);
