using System.Diagnostics;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Logging;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Commands;

/// <summary>One run of a command.</summary>
internal sealed class Invocation
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public Invocation(string[] operands, SettingValues settings, Terminal terminal, CancellationToken interrupt)
    {
        (Operands, Settings, Terminal, Interrupt) = (operands, settings, terminal, interrupt);
        var format = settings.Get(GeneralOptions.LogFormat, LogFormat.Text);
        Progress = new ProgressDisplay(terminal.Error, terminal.IsInteractive && format == LogFormat.Text);
        Log = NewLog(showsIslands: !Progress.IsShown);
    }

    public string[] Operands { get; }

    public SettingValues Settings { get; }

    public Terminal Terminal { get; }

    public CancellationToken Interrupt { get; }

    public ProgressDisplay Progress { get; }

    public RunLog Log { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    /// <summary>A log for a command that decides for itself whether the islands' lines belong in it.</summary>
    public RunLog NewLog(bool showsIslands) =>
        new(
            line => Progress.WriteLine(Flags.In(line)),
            Settings.Get(GeneralOptions.LogFormat, LogFormat.Text),
            Settings.Get(GeneralOptions.LogLevel, Severity.Info)
        )
        {
            ShowsIslands = showsIslands,
        };

    public OutputFolder PrepareOutput() => OutputFolder.Prepare(Settings.Require(JobOptions.Out), JobOptions.Out.Flag);
}
