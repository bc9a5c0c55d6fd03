using System.Collections.Concurrent;
using System.Diagnostics;
using IslandGA.Cli.Terminals;

namespace IslandGA.Cli.Tests;

/// <summary>The real executable, in a process of its own that is ended with the test.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(240);

    private readonly Process _process;
    private readonly bool _isLaunched;
    private readonly Timer _demoting;
    private readonly ConcurrentQueue<string> _lines = new();

    static ToolProcess() => Libc.StopIgnoringCtrlC();

    /// <param name="launcher">A command that starts the tool as its only child.</param>
    /// <param name="yieldsCores">False where the test waits for its islands to finish.</param>
    public ToolProcess(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? variables = null,
        string[]? launcher = null,
        bool yieldsCores = true
    )
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [.. launcher ?? [], dotnet, typeof(CommandLine).Assembly.Location, .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };

        // Most of these processes live for seconds, and would spend those on optimizing code that hardly runs.
        start.Environment["DOTNET_TC_QuickJitForLoops"] = "1";
        start.Environment["DOTNET_TC_CallCountThreshold"] = "0x2000";
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        start.Environment["ISLANDGA_OCR"] = "off";
        _isLaunched = launcher is not null;
        variables?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
        _process.BeginOutputReadLine();
        var id = _process.Id;
        _demoting = new Timer(
            _ => Libc.DemoteIslandsOf(id),
            null,
            dueTime: yieldsCores ? 0 : Timeout.Infinite,
            period: 500
        );
    }

    public string[] Lines => [.. _lines];

    public string Log => string.Join('\n', _lines);

    /// <summary>The first line, after those skipped, that holds the text.</summary>
    public async Task<string> LineAsync(string text, int skip = 0)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience; await Task.Delay(50))
        {
            if (_lines.Skip(skip).FirstOrDefault(line => line.Contains(text, StringComparison.Ordinal)) is { } found)
            {
                return found;
            }
        }

        throw new TimeoutException($"No line with '{text}' in:\n{Log}");
    }

    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals to send.");
        var command = _isLaunched ? $"pkill -{name} -P {_process.Id}" : $"kill -{name} {_process.Id}";
        using var kill = Process.Start("sh", ["-c", command]);
        kill.WaitForExit();
    }

    public async Task<ExitCode> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _process.HasExited ? (ExitCode)_process.ExitCode : throw new TimeoutException($"No end after:\n{Log}");
    }

    public void Dispose()
    {
        _demoting.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
