using IslandGA.Core;
using IslandGA.Core.Layouts;

namespace IslandGA.Scoring.Tests;

public class CostTests
{
    /// <summary>
    /// A lone pixel weighs 0.7 at its own position, 0.1 beside it, and 0.05 two away; the ends are skipped.
    /// </summary>
    [Theory]
    [InlineData(5, 0, 3)]
    [InlineData(5, 219, 1)]
    [InlineData(5, 220, 0)]
    [InlineData(1, 0, 1)]
    [InlineData(0, 0, 0)]
    public void A_dark_pixel_at_the_edge_costs_what_the_papers_weights_say(int y, byte grey, int mismatches)
    {
        var shred = GreyImage.Filled(8, 12, 255);
        shred.Row(y)[^1] = grey;
        var table = MismatchCost.TableFor(new ShredSet([shred, GreyImage.Filled(8, 12, 255)]));

        Assert.Equal(mismatches, table.Across[0, 1]);
        Assert.Equal(mismatches, table.Across[0, PoseSet.Blank]);
        Assert.Equal(0, table.Across[1, 0]);
        Assert.Equal(mismatches, MismatchCost.Between(shred.Transposed(), Side.Bottom, null));
    }

    [Fact]
    public void Noisy_grey_paper_is_blank_until_it_has_a_mark()
    {
        var random = new Rng(1);
        var shreds = Enumerable
            .Range(0, 4)
            .Select(_ => new GreyImage(
                50,
                50,
                [.. Enumerable.Range(0, 2500).Select(_ => (byte)(190 + (5 * random.NextGaussian())))]
            ))
            .ToArray();
        shreds[0].Row(20)[10..14].Fill(90);

        Assert.Equal([false, true, true, true], shreds.Select(new PaperTone(shreds).IsBlank));
    }

    [Fact]
    public void The_learned_cost_prefers_the_true_neighbour_where_strokes_cross_the_cut()
    {
        var random = new Rng(4);
        var waves = Enumerable
            .Range(0, 30)
            .Select(_ => (X: random.Between(-0.3f, 0.3f), Y: random.Between(-0.3f, 0.3f), Phase: random.Between(0, 7)))
            .ToArray();
        byte Pixel(int x, int y) =>
            waves.Sum(wave => MathF.Sin((wave.X * x) + (wave.Y * y) + wave.Phase)) > 2 ? (byte)20 : (byte)240;
        GreyImage[] strips =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(strip => new GreyImage(
                    30,
                    120,
                    [.. Enumerable.Range(0, 3600).Select(at => Pixel((30 * strip) + (at % 30), at / 30))]
                )),
        ];
        var table = new LearnedCost(
            new ShredSet(strips),
            new PageFormat(12, 1),
            1,
            new Allowance(null, CancellationToken.None)
        ).Table();

        Assert.All(Enumerable.Range(0, 11), strip =>
            Assert.Equal(
                strip + 1,
                Enumerable.Range(0, 12).Where(other => other != strip).MinBy(other => table.Across[strip, other])
            )
        );
    }
}
