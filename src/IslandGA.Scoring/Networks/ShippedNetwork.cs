using IslandGA.Core.Layouts;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// A network whose weights come with the tool. A change to its view needs them trained again, by deploy/train.sh.
/// </summary>
internal sealed record ShippedNetwork(string Kind, Axis Axis, View View)
{
    /// <summary>Whole letters beside the cut, pixel by pixel.</summary>
    private static readonly View LettersView = new(
        Depths: [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 26, 30, 36, 44],
        Step: 1,
        CropLength: 64,
        [new(6, 2, 64), new(5, 1, 96), new(3, 1, 96), new(5, 1, 64), new(1, 1, 16)],
        Steps: 20_000,
        IsCoarse: false
    )
    {
        Wear = default(Wear),
        PeakRate = 0.007f,
    };

    /// <summary>
    /// Several words or lines beside the cut, blurred along it: their spacing, and margins, columns and rules.
    /// </summary>
    private static readonly View LayoutView = new(
        Depths:
        [
            .. Enumerable.Sequence(0, 30, 2),
            .. Enumerable.Sequence(32, 77, 3),
            .. Enumerable.Sequence(80, 160, 4),
        ],
        Step: 4,
        CropLength: 128,
        [new(4, 4, 128), new(3, 1, 128), new(3, 1, 128), new(1, 1, 32)],
        Steps: 8_000,
        IsCoarse: true
    )
    {
        Wear = default(Wear),
        PeakRate = 0.01f,
    };

    public string Name => NameOf(Kind, Axis);

    public static string NameOf(string kind, Axis axis) => $"{kind}-{(axis == Axis.Across ? "across" : "down")}";

    public static ShippedNetwork Letters(Axis axis) => new("letters", axis, LettersView);

    public static ShippedNetwork Layout(Axis axis) => new("layout", axis, LayoutView);

    /// <summary>For cuts with that wear.</summary>
    public JoinNetwork Load(Wear wear)
    {
        var network = new JoinNetwork(View with { Wear = wear });
        WeightsFile.Load(Name, network.Towers);
        return network;
    }
}
