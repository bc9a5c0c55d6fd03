using IslandGA.Scoring.Chips;

namespace IslandGA.Scoring.Tests;

public class StrokeGaugeTests
{
    private const int Width = 48;
    private const int Height = 240;

    [Theory]
    [InlineData(20, 2)]
    [InlineData(5, 6)]
    public void Fine_print_is_noted_unless_it_is_on_only_a_few_chips(int fineChips, int finest)
    {
        var chips = Enumerable.Range(0, 100).Select(index => Barred(index < fineChips ? 2 : 6)).ToArray();

        var gauge = new StrokeGauge(chips);

        // The gauge expects strokes of all directions, and takes level ones for 4/π of their width.
        Assert.Equal(6, gauge.Width * Math.PI / 4, tolerance: 0.01);
        Assert.Equal(finest, gauge.Finest * Math.PI / 4, tolerance: 0.01);
    }

    private static GreyChip Barred(int stroke)
    {
        const int Pitch = 24;
        byte GreyAt(int pixel) => ((pixel / Width) + (Pitch / 2)) % Pitch < stroke ? byte.MinValue : byte.MaxValue;
        var image = new GreyImage(Width, Height, [.. Enumerable.Range(0, Width * Height).Select(GreyAt)]);
        return new GreyChip(() => image, Height, new float[Width], [.. Enumerable.Repeat<float>(Height, Width)]);
    }
}
