using System.Text.Json;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Tests;

namespace IslandGA.Cli.Tests;

[Collection(Lanes.OfNodes)]
public sealed class NodeFailureTests : JobOnCluster
{
    /// <summary>The oldest node leads the cluster and places the partitions.</summary>
    [Fact]
    public async Task Chips_outlive_the_killing_of_the_oldest_node_of_three_and_the_lost_partitions_are_reported()
    {
        Directory.Delete(Work["case"], recursive: true);
        await Work.ShredChipsAsync("--any-orientation --backing transparent");
        var nodes = await StartNodesAsync(3);
        var driver = Processes.Start("solve @case/shreds --out @out --seed 1 --population 4 --stop limit --time 5m");
        await Task.WhenAll(nodes.Select(node => node.LineAsync(IslandLine)));
        var before = await Processes.BestReportedAsync();
        nodes[0].Signal("KILL");
        await driver.LineAsync("an island restarts from its best layout");
        await driver.LineAsync("was lost and starts empty");
        driver.Signal("INT");

        Assert.True(await driver.ExitAsync() == ExitCode.Interrupted, driver.Log);
        Assert.True(await Work.NeighboursOfChipsAsync() > 0.85);
        Assert.True(Work.Result().GetProperty("cost").GetInt64() <= before);
        Assert.True(Work.Result().GetProperty("archive").GetProperty("partitionsLost").GetInt32() > 0);
        Assert.True(Work.Result().GetProperty("archive").GetProperty("stored").GetInt64() > 0);
        Assert.Equal(3, NodesOfIslands(Work.Result()).Count(node => node != Processes.Addresses[0]));
    }

    [Fact]
    public async Task A_node_that_joins_takes_up_an_island_and_one_that_leaves_loses_nothing()
    {
        var (nodes, driver) = await StartJobAsync(2, "--migration-interval 2");
        var http = $"127.0.0.1:{FreePorts.Next()}";
        var newcomer = Processes.StartNode(2, $"--http {http}");
        await newcomer.LineAsync(IslandLine);
        await newcomer.LineAsync("has moved here with its content");

        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        Assert.Equal(
            "up\n",
            await client.GetStringAsync($"http://{http}/health", TestContext.Current.CancellationToken)
        );
        Assert.Contains(
            "islandga_children_total{",
            await client.GetStringAsync($"http://{http}/metrics", TestContext.Current.CancellationToken)
        );
        var status = JsonElement.Parse(await Work.SucceedAsync($"status --cluster {Processes.Seeds} --json"));
        Assert.Equal(
            (4, 1, 3),
            (
                status.GetProperty("members").GetArrayLength(),
                status.GetProperty("jobs").GetArrayLength(),
                status.GetProperty("islands").GetArrayLength()
            )
        );

        var before = await Processes.BestReportedAsync();
        var linesBefore = driver.Lines.Length;
        nodes[0].Signal("TERM");
        Assert.Equal(ExitCode.Done, await nodes[0].ExitAsync());
        await driver.LineAsync("an island restarts from its best layout", skip: linesBefore);
        var result = await FinishAsync(driver, before);
        Assert.Equal(0, result.GetProperty("archive").GetProperty("partitionsLost").GetInt32());
        Assert.Equal(Processes.Addresses[1..3], NodesOfIslands(result).Distinct().Order());
        Assert.True(
            result
                .GetProperty("islands")
                .EnumerateArray()
                .Sum(island => island.GetProperty("migrantsAccepted").GetInt32()) > 0
        );
    }

    [Fact]
    public async Task A_node_that_was_frozen_until_the_others_gave_it_up_joins_the_job_again()
    {
        var (nodes, driver) = await StartJobAsync(3);
        var before = await Processes.BestReportedAsync();
        nodes[2].Signal("STOP");
        await driver.LineAsync($"{Processes.Addresses[2]} is removed");
        nodes[2].Signal("CONT");
        await nodes[2].LineAsync("starts again");
        await nodes[2].LineAsync(IslandLine, skip: nodes[2].Lines.Length);

        Assert.Contains(Processes.Addresses[2], NodesOfIslands(await FinishAsync(driver, before)));
    }
}
