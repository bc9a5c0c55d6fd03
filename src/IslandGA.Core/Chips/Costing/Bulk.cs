namespace IslandGA.Core.Chips.Costing;

/// <summary>What a fragment's cost depends on, beside its joins. The default is that of no chips.</summary>
/// <param name="Leaning">The sum over its chips, as they lie.</param>
/// <param name="Steps">The sum of their lengths.</param>
/// <param name="Top">The height at which it starts, like that at which it ends.</param>
internal readonly record struct Bulk(int Leaning, long Steps, int Top, int Bottom)
{
    public static Bulk operator +(Bulk one, Bulk other) =>
        one.Steps == 0
            ? other
            : new(
                one.Leaning + other.Leaning,
                one.Steps + other.Steps,
                Math.Min(one.Top, other.Top),
                Math.Max(one.Bottom, other.Bottom)
            );

    public Bulk UpsideDown() => new(-Leaning, Steps, -Bottom, -Top);

    public Bulk Lowered(int steps) => this with { Top = Top + steps, Bottom = Bottom + steps };
}
