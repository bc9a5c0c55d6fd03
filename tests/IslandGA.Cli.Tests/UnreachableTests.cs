namespace IslandGA.Cli.Tests;

[Collection("only waits")]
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
    public async Task A_first_seed_that_founds_a_cluster_while_the_others_are_frozen_gives_it_up_for_theirs()
    {
        using var work = new Workspace();
        using var cluster = new ProcessCluster(work);
        var nodes = Enumerable.Range(0, 3).Select(index => cluster.StartNode(index)).ToArray();
        await Task.WhenAll(nodes.Select(node => node.LineAsync("\"nodes\":3")));
        nodes[0].Signal("TERM");
        await nodes[1].LineAsync($"{cluster.Addresses[0]} is removed");
        await nodes[0].ExitAsync();

        nodes[1].Signal("STOP");
        var founder = cluster.StartNode(0);
        await founder.LineAsync("\"nodes\":1");
        nodes[1].Signal("CONT");

        await founder.LineAsync("\"nodes\":3");
        Assert.Contains("starts again", founder.Log);
    }
}
