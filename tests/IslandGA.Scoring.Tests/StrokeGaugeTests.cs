using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Tests;

public class StrokeGaugeTests
{
    private const int Width = 48;
    private const int Height = 240;

    [Theory]
    [InlineData(40, 2)]
    [InlineData(5, 6)]
    public void Fine_print_is_noted_unless_it_is_on_only_a_few_chips(int fineChips, int finest)
    {
        var chips = Enumerable.Range(0, 100).Select(index => Barred(index < fineChips ? 2 : 6)).ToArray();

        var width = StrokeGauge.FinestIn(chips.AsParallel());

        // The gauge expects strokes of all directions, and takes level ones for 4/π of their width.
        Assert.Equal(finest, width * Math.PI / 4, tolerance: 0.01);
    }

    private static GreyImage Barred(int stroke)
    {
        const int Pitch = 24;
        byte InkAt(int pixel) => ((pixel / Width) + (Pitch / 2)) % Pitch < stroke ? byte.MaxValue : byte.MinValue;
        return new GreyImage(Width, Height, [.. Enumerable.Range(0, Width * Height).Select(InkAt)]);
    }
}
