using System.Text.Json;
using IslandGA.Cluster.Tests;

namespace IslandGA.Cli.Tests;

public sealed class FailureTests : IAsyncLifetime
{
    private const string IslandLine = "\"event\":\"island\"";

    private readonly Workspace _work = new();
    private readonly ProcessCluster _cluster;

    public FailureTests() => _cluster = new ProcessCluster(_work);

    public async ValueTask InitializeAsync() => await _work.ShredAsync("--grid 14x14");

    public ValueTask DisposeAsync()
    {
        _cluster.Dispose();
        _work.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>
    /// The oldest node leads the cluster and places the partitions. <see cref="ChipTests"/> kills the youngest.
    /// </summary>
    [Fact]
    public async Task A_job_outlives_the_killing_of_the_oldest_node_of_three_and_reports_the_lost_partitions()
    {
        var (nodes, driver) = await StartJobAsync(3);
        var before = await _cluster.BestReportedAsync();
        nodes[0].Signal("KILL");
        await driver.LineAsync("an island restarts from its best layout");
        await driver.LineAsync("was lost and starts empty");

        var result = await FinishAsync(driver, before);
        Assert.True(result.GetProperty("archive").GetProperty("partitionsLost").GetInt32() > 0);
        Assert.Equal(3, NodesOfIslands(result).Count(node => node != _cluster.Addresses[0]));
    }

    [Fact]
    public async Task A_node_that_joins_takes_up_an_island_and_one_that_leaves_loses_nothing()
    {
        var (nodes, driver) = await StartJobAsync(2);
        var http = $"127.0.0.1:{FreePorts.Next()}";
        var newcomer = _cluster.StartNode(2, $"--http {http}");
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
        var status = JsonElement.Parse(await _work.SucceedAsync($"status --cluster {_cluster.Seeds} --json"));
        Assert.Equal(
            (4, 1, 3),
            (
                status.GetProperty("members").GetArrayLength(),
                status.GetProperty("jobs").GetArrayLength(),
                status.GetProperty("islands").GetArrayLength()
            )
        );

        var before = await _cluster.BestReportedAsync();
        var linesBefore = driver.Lines.Length;
        nodes[0].Signal("TERM");
        Assert.Equal(ExitCode.Done, await nodes[0].ExitAsync());
        await driver.LineAsync("an island restarts from its best layout", skip: linesBefore);
        var result = await FinishAsync(driver, before);
        Assert.Equal(0, result.GetProperty("archive").GetProperty("partitionsLost").GetInt32());
        Assert.Equal(_cluster.Addresses[1..3], NodesOfIslands(result).Distinct().Order());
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
        var before = await _cluster.BestReportedAsync();
        nodes[2].Signal("STOP");
        await driver.LineAsync($"{_cluster.Addresses[2]} is removed");
        nodes[2].Signal("CONT");
        await nodes[2].LineAsync("starts again");
        await nodes[2].LineAsync(IslandLine, skip: nodes[2].Lines.Length);

        Assert.Contains(_cluster.Addresses[2], NodesOfIslands(await FinishAsync(driver, before)));
    }

    [Fact]
    public async Task A_driver_that_reaches_one_node_of_three_names_the_others_and_does_them_no_harm()
    {
        const string DriversHost = "127.0.0.2";
        Assert.SkipWhen(OperatingSystem.IsMacOS(), "Its loopback has one address only.");
        using Doorman second = new(_cluster.Addresses[2], unwanted: DriversHost),
            third = new(_cluster.Addresses[3], unwanted: DriversHost);
        ToolProcess[] nodes =
        [
            _cluster.StartNode(0),
            _cluster.StartNode(2, $"--advertise {second.Address}"),
            _cluster.StartNode(3, $"--advertise {third.Address}"),
        ];
        await Task.WhenAll(nodes.Select(node => node.LineAsync("\"nodes\":3")));
        var driver = _cluster.StartDriver($"--listen {DriversHost}:{FreePorts.Next()}");
        await driver.LineAsync($"{second.Address} is unreachable from this driver");
        await driver.LineAsync($"{third.Address} is unreachable from this driver");

        // A member that is out of reach is voted on well within this time.
        await Task.Delay(TimeSpan.FromSeconds(12), TestContext.Current.CancellationToken);
        var result = await FinishAsync(driver, await _cluster.BestReportedAsync());

        Assert.Equal([_cluster.Addresses[0]], NodesOfIslands(result).Distinct());
        Assert.All(nodes, node => Assert.DoesNotMatch("is down|is removed|starts again", node.Log));
    }

    [Fact]
    public async Task A_driver_waits_for_its_only_node_when_that_is_frozen_and_when_it_is_restarted()
    {
        var (nodes, driver) = await StartJobAsync(1);
        nodes[0].Signal("STOP");
        await driver.LineAsync("is unreachable");
        await Task.Delay(TimeSpan.FromSeconds(6), TestContext.Current.CancellationToken);
        nodes[0].Signal("CONT");
        await driver.LineAsync("is up", skip: driver.Lines.Length);
        await nodes[0].LineAsync(IslandLine, skip: nodes[0].Lines.Length);

        var before = await _cluster.BestReportedAsync();
        nodes[0].Signal("KILL");
        await nodes[0].ExitAsync();
        await _cluster.StartNode(0).LineAsync(IslandLine);

        Assert.Equal("interrupted", (await FinishAsync(driver, before)).GetProperty("stopReason").GetString());
    }

    [Fact]
    public async Task A_killed_driver_is_resumed_and_a_driver_that_loses_the_cluster_writes_its_best()
    {
        var (nodes, driver) = await StartJobAsync(1, "--log-level debug");
        var before = await _cluster.BestReportedAsync();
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
        var resumed = _cluster.StartDriver("--resume");
        var island = JsonElement.Parse(await nodes[0].LineAsync(IslandLine, skip: nodes[0].Lines.Length));

        // What the first job found after its driver had died was reported to nobody.
        before = Math.Min(before, await _cluster.BestReportedAsync(island.GetProperty("job").GetString()));
        nodes[0].Signal("KILL");

        Assert.Equal(ExitCode.Cluster, await resumed.ExitAsync());
        Assert.Equal("cluster-lost", (await ValidResultAsync(before)).GetProperty("stopReason").GetString());
    }

    private static IEnumerable<string?> NodesOfIslands(JsonElement result) =>
        result.GetProperty("islands").EnumerateArray().Select(island => island.GetProperty("node").GetString());

    private async Task<(ToolProcess[] Nodes, ToolProcess Driver)> StartJobAsync(int count, string options = "")
    {
        var nodes = Enumerable.Range(0, count).Select(index => _cluster.StartNode(index)).ToArray();
        await nodes[^1].LineAsync($"\"nodes\":{count}");
        var driver = _cluster.StartDriver(options);
        await Task.WhenAll(nodes.Select(node => node.LineAsync(IslandLine)));
        return (nodes, driver);
    }

    private async Task<JsonElement> FinishAsync(ToolProcess driver, long bestBefore)
    {
        driver.Signal("INT");
        Assert.True(await driver.ExitAsync() == ExitCode.Interrupted, driver.Log);
        return await ValidResultAsync(bestBefore);
    }

    private async Task<JsonElement> ValidResultAsync(long bestBefore)
    {
        // Scoring refuses a layout with a shred or a cell used twice.
        Assert.True((await _work.MarksAsync()).Lines > 0.2);
        Assert.Equal(1 + (14 * 14), File.ReadAllLines(_work["out/layout.csv"]).Length);
        Assert.InRange(_work.Result().GetProperty("cost").GetInt64(), 0, bestBefore);
        return _work.Result();
    }
}
