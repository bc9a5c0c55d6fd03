using System.Text.Json;
using IslandGA.Cli.Terminals;

namespace IslandGA.Cli.Tests;

/// <summary>The setting of the tests of failures: a job that runs on real processes until it is interrupted.</summary>
public abstract class JobOnCluster : IAsyncLifetime
{
    private protected const string IslandLine = "\"event\":\"island\"";

    protected JobOnCluster() => Processes = new ProcessCluster(Work);

    private protected Workspace Work { get; } = new();

    private protected ProcessCluster Processes { get; }

    public async ValueTask InitializeAsync() => await Work.ShredAsync("--grid 14x14");

    public ValueTask DisposeAsync()
    {
        Processes.Dispose();
        Work.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    private protected static IEnumerable<string?> NodesOfIslands(JsonElement result) =>
        result.GetProperty("islands").EnumerateArray().Select(island => island.GetProperty("node").GetString());

    private protected async Task<(ToolProcess[] Nodes, ToolProcess Driver)> StartJobAsync(
        int count,
        string options = ""
    )
    {
        var nodes = await StartNodesAsync(count);
        var driver = Processes.StartDriver(options);
        await Task.WhenAll(nodes.Select(node => node.LineAsync(IslandLine)));
        return (nodes, driver);
    }

    private protected async Task<ToolProcess[]> StartNodesAsync(int count)
    {
        var nodes = Enumerable.Range(0, count).Select(index => Processes.StartNode(index)).ToArray();
        await nodes[^1].LineAsync($"\"nodes\":{count}");
        return nodes;
    }

    private protected async Task<JsonElement> FinishAsync(ToolProcess driver, long bestBefore)
    {
        driver.Signal("INT");
        Assert.True(await driver.ExitAsync() == ExitCode.Interrupted, driver.Log);
        return await ValidResultAsync(bestBefore);
    }

    private protected async Task<JsonElement> ValidResultAsync(long bestBefore)
    {
        // Scoring refuses a layout with a shred or a cell used twice.
        Assert.True((await Work.MarksAsync()).Lines > 0.2);
        Assert.Equal(1 + (14 * 14), File.ReadAllLines(Work["out/layout.csv"]).Length);
        Assert.InRange(Work.Result().GetProperty("cost").GetInt64(), 0, bestBefore);
        return Work.Result();
    }
}
