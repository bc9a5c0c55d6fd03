using IslandGA.Core.Layouts;

namespace IslandGA.Engine.Cuts;

/// <summary>A sheet of paper as it has been put together, or a fragment of one. Any thread may ask.</summary>
internal interface ISheet
{
    /// <summary>Two sheets with the same key are drawn the same.</summary>
    string Key { get; }

    /// <summary>Whether it is only a part of a page.</summary>
    bool IsFragment { get; }

    /// <summary>How many of its shreds no join holds to the rest.</summary>
    int PlacedByLayout { get; }

    /// <summary>Its shreds as they lie on its front. It draws that if the way up is not known yet.</summary>
    Layout Upright { get; }

    /// <summary>The clockwise quarter turns that a side is drawn with, on top of the poses of its spots.</summary>
    int QuartersOf(int side);

    /// <summary>With the places of a first sheet.</summary>
    DrawnPage Draw(int side);
}
