namespace IslandGA.Core.Layouts;

/// <summary>
/// Where a chip lies: in which fragment, in which strip of it, and how many steps down that strip its centre is.
/// </summary>
internal readonly record struct Site(int Fragment, int Column, int Y)
{
    public bool SharesColumnWith(Site other) => Fragment == other.Fragment && Column == other.Column;
}
