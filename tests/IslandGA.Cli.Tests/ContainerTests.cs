using System.Diagnostics;
using System.Net.Sockets;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Tests;

namespace IslandGA.Cli.Tests;

/// <summary>What a node meets in a container.</summary>
[Collection(Lanes.OfWaiting)]
public sealed class ContainerTests : IDisposable
{
    private static readonly string[] AsProcessOne =
    [
        "unshare",
        "--map-root-user",
        "--pid",
        "--kill-child",
        "--mount-proc",
    ];

    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private readonly string _address = $"127.0.0.1:{FreePorts.Next()}";

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task A_node_starts_among_the_variables_of_Kubernetes_and_serves_the_images_probe_too()
    {
        using var work = new Workspace();
        var (http, probe) = (FreePorts.Next(), FreePorts.Next());
        File.WriteAllText(work["node.conf"], $"listen = {_address}\nhttp = 127.0.0.1:{http}\n");
        var variables = new Dictionary<string, string>
        {
            ["ISLANDGA_PROBE"] = $"127.0.0.1:{probe}",
            ["ISLANDGA_SERVICE_HOST"] = "192.0.2.1",
            ["ISLANDGA_SERVICE_PORT"] = "4053",
            ["ISLANDGA_SERVICE_PORT_AKKA"] = "4053",
            ["ISLANDGA_PORT"] = "tcp://192.0.2.1:4053",
            ["ISLANDGA_PORT_4053_TCP_ADDR"] = "192.0.2.1",
            ["ISLANDGA_SEEDS_SERVICE_HOST"] = "192.0.2.2",
        };
        using var node = new ToolProcess(work.Split("node --config @node.conf"), variables);
        await node.LineAsync("is up");

        Assert.Equal("up\n", await GetAsync($"localhost:{http}/health"));
        Assert.Contains("islandga_up 1", await GetAsync($"localhost:{http}/metrics"));
        Assert.Equal("up\n", await GetAsync($"127.0.0.1:{probe}/health"));
    }

    [Fact]
    public async Task Health_is_served_on_IPv6()
    {
        Assert.SkipUnless(HasLoopbackOfIPv6(), "This machine has no ::1.");
        var http = $"[::1]:{FreePorts.Next()}";
        using var node = new ToolProcess(["node", "--listen", _address, "--http", http]);
        await node.LineAsync("is up");

        Assert.Equal("up\n", await GetAsync($"{http}/health"));
    }

    [Fact]
    public async Task A_second_Ctrl_C_ends_process_1_while_it_waits_to_leave()
    {
        Assert.SkipUnless(CanBeProcessOne(), "This machine has no pkill, or allows no namespace of processes.");
        using var seed = new ToolProcess(["node", "--listen", _address]);
        string[] joining = ["node", "--listen", $"127.0.0.1:{FreePorts.Next()}", "--cluster", _address];
        using var node = new ToolProcess(joining, launcher: AsProcessOne);
        await node.LineAsync("nodes=2");

        // Without an answer from the seed, leaving takes many seconds and ends with code 0.
        seed.Signal("STOP");
        node.Signal("INT");
        await node.LineAsync("leaving the cluster");
        node.Signal("INT");

        Assert.Equal(ExitCode.Interrupted, await node.ExitAsync());
    }

    private static bool HasLoopbackOfIPv6() =>
        Record.Exception(() =>
        {
            using var listener = new TcpListener(System.Net.IPAddress.IPv6Loopback, 0);
            listener.Start();
        })
            is null;

    private static bool CanBeProcessOne()
    {
        using var trial = OperatingSystem.IsLinux()
            ? Process.Start("env", [.. AsProcessOne, "pkill", "--version"])
            : null;
        trial?.WaitForExit();
        return trial?.ExitCode == 0;
    }

    private Task<string> GetAsync(string place) =>
        _client.GetStringAsync($"http://{place}", TestContext.Current.CancellationToken);
}
