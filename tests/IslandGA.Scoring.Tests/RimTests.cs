using IslandGA.Scoring.Grids;

namespace IslandGA.Scoring.Tests;

public class RimTests
{
    private const int Width = 60;
    private const int Length = 1000;

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(0, 3, 0)]
    [InlineData(2, 4, 2)]
    public void Faint_smudges_and_fading_on_one_side_only_are_removed(int left, int right, int kept)
    {
        var strip = Drawn((x, y) => y % 10 < 3 && x >= left && x < Width - right ? 255 : 40);

        GreyImage[] strips = [strip];
        Rim.Remove(strips);
        var cleaned = strips[0];

        Assert.Equal(
            [.. new byte[kept], .. Enumerable.Repeat<byte>(255, Width - left - right), .. new byte[kept]],
            cleaned.Row(0).ToArray()
        );
        Assert.Equal(new byte[cleaned.Width], cleaned.Row(5).ToArray());
    }

    [Fact]
    public void Strips_with_no_clear_join_are_still_taken_for_worn()
    {
        GreyImage[] strips = [.. Enumerable.Repeat(Drawn((_, y) => y % 10 < 3 ? 255 : 0), 6)];

        var wear = new StripGauge(strips, strips).Estimate();

        Assert.True(wear is { IsRough: true, Loss: > 0, Slack: > 0 });
    }

    private static GreyImage Drawn(Func<int, int, int> ink) =>
        new(Width, Length, [.. Enumerable.Range(0, Width * Length).Select(at => (byte)ink(at % Width, at / Width))]);
}
