namespace IslandGA.Core.Chips.Costing;

/// <summary>The sums over a fragment's chips that its cost depends on.</summary>
/// <param name="Leaning">As the chips lie.</param>
/// <param name="Steps">Their lengths.</param>
internal readonly record struct Bulk(int Leaning, long Steps)
{
    public static Bulk operator +(Bulk one, Bulk other) => new(one.Leaning + other.Leaning, one.Steps + other.Steps);
}
