using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Network;
using IslandGA.Cluster.Nodes;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;

namespace IslandGA.Cli.Commands;

internal static class NodeCommand
{
    private const int DefaultPort = 4053;

    private static readonly Setting<int> Cores = new(
        "Node",
        "cores",
        "N",
        "The islands that breed at once here (default: every core)",
        Values.Whole(1, 1024)
    );
    private static readonly Setting<Endpoint> Http = new(
        "Node",
        "http",
        "HOST:PORT",
        "Serve /health and /metrics there",
        NetworkOptions.WithPort
    );
    private static readonly Setting<Endpoint> Probe = new(
        "Node",
        "probe",
        "HOST:PORT",
        "Serve them on this loopback address too, for a container's own check",
        text =>
            NetworkOptions.WithPort(text) is { IsLoopback: true } probe
                ? probe
                : throw new FormatException("a loopback address")
    );

    public static readonly CommandSpec Spec = new(
        "node",
        "Hosts islands and archive partitions for a cluster, until it is stopped.",
        Operands.None,
        [.. NetworkOptions.All, Cores, Http, Probe, SearchOptions.ArchiveMemory],
        [
            "node",
            "node --listen 127.0.0.1:4054 --cluster 127.0.0.1:4053",
            "node --listen 0.0.0.0:4053 --advertise alpha --cluster alpha:4053,beta:4053 --tls certs",
        ],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var given = run.Settings;
        if (given.Find(Http) is { IsLoopback: false } http && !given.Get(NetworkOptions.Insecure, false))
        {
            throw new OptionsException(
                $"--http {http} is not a loopback address, and is served without TLS. Give --insecure to allow that."
            );
        }

        var memory = given.Get(SearchOptions.ArchiveMemory, SolvePlan.DefaultArchiveMemory);
        var node = new Node(
            NetworkOptions.Read(given, DefaultPort),
            given.Get(Cores, Environment.ProcessorCount),
            memory,
            run.NewLog(showsIslands: true)
        )
        {
            Probe = given.Find(Probe),
        };
        await node.RunAsync(given.Find(Http), run.Interrupt);
        return ExitCode.Done;
    }
}
