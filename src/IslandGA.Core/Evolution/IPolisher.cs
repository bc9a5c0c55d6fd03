using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>Local search.</summary>
internal interface IPolisher
{
    /// <summary>Improves a layout in place and returns the change in cost.</summary>
    /// <param name="polished">
    /// A polished relative. Shreds that have the same neighbours there need no second look.
    /// </param>
    long Polish(Layout layout, Neighbours? polished);
}
