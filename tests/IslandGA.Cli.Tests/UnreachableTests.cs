using IslandGA.Cli.Terminals;

namespace IslandGA.Cli.Tests;

[Collection(Lanes.OfWaiting)]
public class UnreachableTests
{
    [Fact]
    public async Task An_unreachable_cluster_gives_exit_code_5_and_names_the_seeds()
    {
        using var work = new Workspace();
        using var cluster = new ProcessCluster(work);

        var driver = cluster.StartDriver();

        Assert.Equal(ExitCode.Cluster, await driver.ExitAsync());
        Assert.Contains($"No node answered at {cluster.Addresses[0]}", driver.Log);
    }

    [Fact]
    public async Task A_first_seed_that_founds_a_cluster_while_the_others_are_away_gives_it_up_for_theirs()
    {
        using var work = new Workspace();
        using var cluster = new ProcessCluster(work);
        var founder = cluster.StartNode(0);
        await founder.LineAsync("\"nodes\":1");

        // These two are not told of the founder, so it is the one that has to move.
        cluster.StartNode(1, seeds: cluster.Addresses[1]);
        cluster.StartNode(2, seeds: cluster.Addresses[1]);

        await founder.LineAsync("\"nodes\":3");
        Assert.Contains("starts again", founder.Log);
    }
}
