using System.Text.Json;
using IslandGA.Cluster.Tests;

namespace IslandGA.Cli.Tests;

/// <summary>
/// Separate islandga processes on loopback: one-core nodes, of which the first two are the seeds, and drivers.
/// </summary>
/// <param name="yieldsCores">As for <see cref="ToolProcess"/>.</param>
internal sealed class ProcessCluster(Workspace work, bool yieldsCores = true) : IDisposable
{
    private readonly List<ToolProcess> _processes = [];

    public string[] Addresses { get; } = [.. Enumerable.Range(0, 4).Select(_ => $"127.0.0.1:{FreePorts.Next()}")];

    public string Seeds => string.Join(',', Addresses[..2]);

    public ToolProcess StartNode(int index, string options = "", string? seeds = null) =>
        Start($"node --listen {Addresses[index]} --cores 1 {options}", seeds);

    /// <summary>A job that runs until it is interrupted. Without polishing, it is still improving by then.</summary>
    public ToolProcess StartDriver(string options = "") =>
        Start(
            $"solve @case/shreds --grid 14x14 --out @out --cost mismatch --polish off "
                + $"--stop limit --time 5m {options}"
        );

    /// <summary>
    /// The least cost that any node has logged, once the report that goes with that line has had time to arrive.
    /// </summary>
    /// <param name="job">If given, other jobs do not count.</param>
    public async Task<long> BestReportedAsync(string? job = null)
    {
        var lines = _processes
            .SelectMany(process => process.Lines)
            .Where(line => line.Contains("\"event\":\"island\"", StringComparison.Ordinal))
            .Where(line => job is null || line.Contains(job, StringComparison.Ordinal));
        var best = lines.Min(line => JsonElement.Parse(line).GetProperty("best").GetInt64());
        await Task.Delay(1500);
        return best;
    }

    public void Dispose() => _processes.ForEach(process => process.Dispose());

    public ToolProcess Start(string line, string? seeds = null)
    {
        var arguments = work.Split($"{line} --cluster {seeds ?? Seeds} --log-format json");
        _processes.Add(new ToolProcess(arguments, yieldsCores: yieldsCores));
        return _processes[^1];
    }
}
