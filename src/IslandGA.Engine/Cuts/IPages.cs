using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>Where a scan lies: by the rows and columns of its layout, and in the pixels of its page.</summary>
/// <param name="Place">Null for a loose chip, which lies on no page.</param>
internal sealed record Spot(Scan Scan, Place? Place, Area Area, Position Position)
{
    /// <summary>
    /// How many degrees its area is turned clockwise about its middle, on a page that has been levelled.
    /// </summary>
    public double Slant { get; init; }

    /// <summary>Whether its fragment is held to the rest of the page by no join, but lies where it fits best.</summary>
    public bool IsPlacedByLayout { get; init; }
}

internal sealed record DrawnPage(Picture Picture, Spot[] Spots);

/// <summary>
/// A layout, set out as upright pages. A page is drawn as it was found, and its picture tells how to turn it.
/// </summary>
internal interface IPages
{
    int Sheets { get; }

    /// <summary>The quarter turns clockwise that the first page is drawn with, on top of its poses.</summary>
    int Quarters { get; }

    /// <summary>Whether a page, counted from 1, is only a part of one.</summary>
    bool IsFragment(int page);

    /// <summary>Each side of a sheet, which is counted from 0. Any thread may ask.</summary>
    DrawnPage[] Draw(int sheet);

    /// <summary>The shreds that carry ink and lie on no page. Null if there are none.</summary>
    DrawnPage? DrawLoose();

    /// <summary>
    /// The layout with every page the way up that it is drawn. It draws those whose way up is not known yet.
    /// </summary>
    Layout Upright();
}
