using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Tests;

public class ShortlistTests
{
    [Theory]
    [MemberData(nameof(ChipTests.Pages), MemberType = typeof(ChipTests))]
    public void Every_long_join_is_shortlisted_at_its_offset(bool anyOrientation, ulong seed)
    {
        var page = new ChoppedPage(12, anyOrientation, seed);
        var table = page.Puzzle.Costs.Table;
        var shortlist = new Shortlister(table).Shortlist(new OwnCores(), CancellationToken.None);

        Assert.All(page.LongJoins.Select(table.Usual), join =>
            Assert.Contains(shortlist, listed =>
                listed with { Offset = join.Offset } == join
                && Math.Abs(listed.Offset - join.Offset) < ChipSizes.StepsOfRow
            )
        );
    }

    [Fact]
    public void The_spectra_give_the_scores_that_a_plain_sum_of_products_does()
    {
        const int Rows = 21;
        const int Channels = 19;
        var random = new Rng(1);
        short[] AnyEdge() => [.. Enumerable.Range(0, Rows * Channels).Select(_ => (short)(random.Next(401) - 200))];
        var (right, left) = (AnyEdge(), AnyEdge());
        using var correlator = new Correlator(Rows, Channels);
        correlator.AddPanel([left]);
        correlator.SetGroup([right]);
        correlator.Meet(panel: 0);

        for (var offset = -Rows / 2; offset <= Rows / 2; offset++)
        {
            var products = right.Select(
                (number, at) => (double)number * left.ElementAtOrDefault(at - (offset * Channels))
            );
            var expected = products.Sum() / ChipTable.EdgeScale / ChipTable.EdgeScale;
            Assert.Equal(
                expected,
                correlator.ScoresOf(member: 0)[offset - correlator.LeastOffset].Real[0],
                tolerance: 1e-4
            );
        }
    }

    [Fact]
    public void The_shortlist_is_the_same_whoever_does_the_blocks_and_in_whatever_order()
    {
        var table = new ChoppedPage(120, anyOrientation: false, 1).Puzzle.Costs.Table;
        var here = new Shortlister(table).Shortlist(new OwnCores(), CancellationToken.None);
        var elsewhere = new Shortlister(table).Shortlist(new LastBlockFirst(), CancellationToken.None);

        Assert.Equal(here, elsewhere);
    }

    /// <summary>
    /// Works on a copy that has been through a stream, with all orders given before any result is in.
    /// </summary>
    private sealed class LastBlockFirst : IWorkforce
    {
        public void Do(IWorkPlan plan, CancellationToken interrupt)
        {
            Assert.True(plan.Blocks > 2);
            using var reader = new BinaryReader(new MemoryStream(Flat.Written(plan.Work.Write)[1..]));
            var copy = ChipPairs.Read(reader);
            var orders = Enumerable.Range(0, plan.Blocks).Select(plan.OrderFor).ToArray();
            foreach (var (block, order) in orders.Index().Reverse())
            {
                plan.Take(block, copy.Do(order));
            }
        }
    }
}
