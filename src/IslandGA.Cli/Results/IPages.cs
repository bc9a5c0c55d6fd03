using IslandGA.Cli.Files;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;

namespace IslandGA.Cli.Results;

/// <summary>Where a scan lies: by the rows and columns of its layout, and in the pixels of its page.</summary>
/// <param name="Place">Null for a loose chip, which lies on no page.</param>
internal sealed record Spot(Scan Scan, Place? Place, Area Area, Position Position);

internal sealed record DrawnPage(Picture Picture, Spot[] Spots);

/// <summary>A layout, set out as upright pages.</summary>
internal interface IPages
{
    /// <summary>With every page the way up that it is drawn.</summary>
    Layout Layout { get; }

    int Count { get; }

    /// <summary>The quarter turns clockwise that the first page is drawn with, on top of its poses.</summary>
    int Quarters { get; }

    /// <summary>Whether a page, counted from 1, is only a part of one.</summary>
    bool IsFragment(int page);

    /// <summary>Any thread may ask.</summary>
    DrawnPage Draw(int page);

    /// <summary>The shreds that carry ink and lie on no page. Null if there are none.</summary>
    DrawnPage? DrawLoose();
}
