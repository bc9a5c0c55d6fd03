using IslandGA.Cli.Commands;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Surveying;
using IslandGA.Scoring;
using IslandGA.Scoring.Grids;

namespace IslandGA.Cli.Tests;

/// <summary>The demo page is none of those that the shipped networks were trained on.</summary>
public sealed class ShippedScoreTests : IDisposable
{
    private const int Width = 60;
    private const int Height = 200;
    private const int Columns = 16;
    private const int Rows = 6;

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void The_shipped_weights_take_less_than_ten_megabytes()
    {
        var assembly = typeof(LearnedCost).Assembly;
        var sizes = assembly
            .GetManifestResourceNames()
            .Select(name => assembly.GetManifestResourceStream(name)!.Length);

        Assert.InRange(sizes.Sum(), 1, 10_000_000);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(0, 8)]
    public void The_gauge_tells_clean_cuts_from_those_that_lost_paper_or_lie_out_of_line(int loss, int shift)
    {
        var wear = new WearGauge(Axis.Across, InkOfShreds(loss, shift)).Estimate();

        Assert.InRange(wear.Loss, loss > 0 ? loss - 1 : 0, shift > 0 ? 2 : loss);
        Assert.InRange(wear.Slack, shift, wear.IsRough ? Height / 16 : 2 * shift);
    }

    [Fact]
    public void The_network_for_chips_picks_the_true_neighbour_on_a_grid_that_has_lost_paper()
    {
        var images = InkOfShreds(loss: 2, shift: 0);
        var term = TornEdges.TermFor(images);
        var shreds = Enumerable.Range(1, images.Length - 1).ToArray();

        var withNeighbour = shreds.Where(shred => shred % Columns != 0);
        bool IsRight(int shred) => shreds.MaxBy(other => term.Of(shred, other, shift: 0)) == shred + 1;

        Assert.InRange(withNeighbour.Average(shred => IsRight(shred) ? 1.0 : 0), 0.7, 1);
    }

    [Fact]
    public async Task A_page_that_is_sure_at_first_sight_is_neither_learned_from_nor_searched_again()
    {
        await _work.ShredAsync("--grid 14x1");

        var outcome = await _work.RunAsync("solve @case/shreds --grid 14x1 --out @out --seed 1 --islands 2 --learn on");

        Assert.Equal(1, (await _work.MarksAsync()).Lines);
        Assert.Contains("phase: round 1", outcome.Error);
        Assert.DoesNotMatch("phase: (learning|round 2)", outcome.Error);
    }

    /// <summary>
    /// A blank shred, and then a block of the demo page's text, row by row. Every second column is shifted.
    /// </summary>
    private static GreyImage[] InkOfShreds(int loss, int shift)
    {
        var page = Grounds.BrightnessOf(DemoCommand.Page().Picture);
        var ink = new PaperTone([page]).InkOf(page);
        var shreds =
            from row in Enumerable.Range(0, Rows)
            from column in Enumerable.Range(0, Columns)
            select ink.Crop(150 + (column * Width), 200 + (row * Height) + (column % 2 * shift), Width - loss, Height);
        return [GreyImage.Filled(Width - loss, Height, 0), .. shreds];
    }
}
