using System.Collections.Concurrent;
using IslandGA.Cluster.Logging;
using IslandGA.Core;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Sharing;
using IslandGA.Core.Tests;

namespace IslandGA.Cluster.Tests;

public class SharedWorkTests
{
    [Fact]
    public async Task Scoring_outlives_its_only_node_and_a_new_one_brings_it_to_the_same_shortlist()
    {
        var table = new ChoppedPage(columns: 400, anyOrientation: false, seed: 1).Puzzle.Costs.Table;
        var (lines, stop) = (new ConcurrentQueue<string>(), TestContext.Current.CancellationToken);
        var first = await TestNode.StartAsync();
        await using var driver = await Driver.JoinAsync(
            TestNode.NetworkFor(first, null),
            new RunLog(lines.Enqueue),
            stop
        );
        var workforce = new Workforce("job", Task.FromResult(driver), new Headway());
        var mishap = new Mishap(workforce, () => first.DisposeAsync().AsTask().Wait(stop));

        var shortlist = Task.Run(() => new Shortlister(table).Shortlist(mishap, stop), stop);
        await TestNode.UntilLoggedAsync(lines, "blocks that a node did not finish are handed out again");
        await using var second = await TestNode.StartAsync(first.Network);

        Assert.Equal(new Shortlister(table).Shortlist(new OwnCores(), stop), await shortlist);
    }

    /// <summary>Lets something happen when the first result of a plan comes in.</summary>
    private sealed class Mishap(IWorkforce workforce, Action happen) : IWorkforce, IWorkPlan
    {
        private IWorkPlan _plan = null!;
        private int _taken;

        public ISharedWork Work => _plan.Work;

        public int Blocks => _plan.Blocks;

        public void Do(IWorkPlan plan, CancellationToken interrupt)
        {
            _plan = plan;
            workforce.Do(this, interrupt);
        }

        public byte[] OrderFor(int block) => _plan.OrderFor(block);

        public void Take(int block, byte[] result)
        {
            _plan.Take(block, result);
            if (_taken++ == 0)
            {
                happen();
            }
        }
    }
}
