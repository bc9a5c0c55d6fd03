using System.Text.Json;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Tests;

namespace IslandGA.Cli.Tests;

[Collection(Lanes.OfDrivers)]
public sealed class DriverFailureTests : JobOnCluster
{
    /// <summary>These failures do not concern it, and it would take most of the nodes' time.</summary>
    private const string NoArchive = "--archive off";

    [Fact]
    public async Task A_driver_that_reaches_one_node_of_three_names_the_others_and_does_them_no_harm()
    {
        const string DriversHost = "127.0.0.2";
        Assert.SkipWhen(OperatingSystem.IsMacOS(), "Its loopback has one address only.");
        using Doorman second = new(Processes.Addresses[2], unwanted: DriversHost),
            third = new(Processes.Addresses[3], unwanted: DriversHost);
        ToolProcess[] nodes =
        [
            Processes.StartNode(0),
            Processes.StartNode(2, $"--advertise {second.Address}"),
            Processes.StartNode(3, $"--advertise {third.Address}"),
        ];
        await Task.WhenAll(nodes.Select(node => node.LineAsync("\"nodes\":3")));
        var driver = Processes.StartDriver($"{NoArchive} --listen {DriversHost}:{FreePorts.Next()}");
        await driver.LineAsync($"{second.Address} is unreachable from this driver");
        await driver.LineAsync($"{third.Address} is unreachable from this driver");

        // A member that is out of reach is voted on well within this time.
        await Task.Delay(TimeSpan.FromSeconds(12), TestContext.Current.CancellationToken);
        await nodes[0].LineAsync(IslandLine);
        var result = await FinishAsync(driver, await Processes.BestReportedAsync());

        Assert.Equal([Processes.Addresses[0]], NodesOfIslands(result).Distinct());
        Assert.All(nodes, node => Assert.DoesNotMatch("is down|is removed|starts again", node.Log));
    }

    [Fact]
    public async Task A_driver_waits_for_its_only_node_when_that_is_frozen_and_when_it_is_restarted()
    {
        var (nodes, driver) = await StartJobAsync(1, NoArchive);
        nodes[0].Signal("STOP");
        await driver.LineAsync("is unreachable");
        await Task.Delay(TimeSpan.FromSeconds(6), TestContext.Current.CancellationToken);
        var linesBefore = driver.Lines.Length;
        nodes[0].Signal("CONT");
        await driver.LineAsync("is up", skip: linesBefore);
        await nodes[0].LineAsync(IslandLine, skip: nodes[0].Lines.Length);

        var before = await Processes.BestReportedAsync();
        nodes[0].Signal("KILL");
        await nodes[0].ExitAsync();
        await Processes.StartNode(0).LineAsync(IslandLine);

        Assert.Equal("interrupted", (await FinishAsync(driver, before)).GetProperty("stopReason").GetString());
    }

    [Fact]
    public async Task A_killed_driver_is_resumed_and_a_driver_that_loses_the_cluster_writes_its_best()
    {
        var (nodes, driver) = await StartJobAsync(1, $"{NoArchive} --log-level debug");
        var before = await Processes.BestReportedAsync();
        while (
            !driver.Lines.Any(line =>
                line.Contains("\"event\":\"checkpoint\"")
                && JsonElement.Parse(line).GetProperty("cost").GetInt64() <= before
            )
        )
        {
            await driver.LineAsync("\"event\":\"checkpoint\"", skip: Math.Max(0, driver.Lines.Length - 1));
        }

        driver.Signal("KILL");
        await nodes[0].LineAsync("a job has ended here");
        var resumed = Processes.StartDriver("--resume");
        var island = JsonElement.Parse(await nodes[0].LineAsync(IslandLine, skip: nodes[0].Lines.Length));

        // What the first job found after its driver had died was reported to nobody.
        before = Math.Min(before, await Processes.BestReportedAsync(island.GetProperty("job").GetString()));
        nodes[0].Signal("KILL");

        Assert.Equal(ExitCode.Cluster, await resumed.ExitAsync());
        Assert.Equal("cluster-lost", (await ValidResultAsync(before)).GetProperty("stopReason").GetString());
    }
}
