using IslandGA.Core.Layouts;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>A layout, set out as upright sheets. It never changes.</summary>
internal interface IPages
{
    IReadOnlyList<ISheet> Sheets { get; }

    /// <summary>The shreds that carry ink and lie on no sheet.</summary>
    Scan[] Loose { get; }

    /// <summary>Null if there are none.</summary>
    DrawnPage? DrawLoose();

    /// <summary>
    /// The layout that they were made of, as far as they show it: a guess that was taken apart stays so.
    /// </summary>
    Layout AsShown(Draft draft);

    /// <summary>
    /// The same for a later layout, of which no guess is taken apart. Sheets that have none of its moved shreds stay as
    /// they are.
    /// </summary>
    /// <param name="moved">All that may lie otherwise than before.</param>
    IPages Revised(Draft draft, IReadOnlySet<int> moved, Bearings bearings);
}
