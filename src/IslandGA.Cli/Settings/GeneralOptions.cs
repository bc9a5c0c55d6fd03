using IslandGA.Cluster.Logging;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Settings;

/// <summary>The settings of every command.</summary>
internal static class GeneralOptions
{
    private const string Group = "General";

    public static readonly Setting<string> Config = new(
        Group,
        "config",
        "FILE",
        "A file of 'name = value' settings",
        Quantities.Text
    );
    public static readonly Setting<LogFormat> LogFormat = new(
        Group,
        "log-format",
        "text|json",
        "The form of the lines on stderr",
        Values.Choice<LogFormat>
    );
    public static readonly Setting<Severity> LogLevel = new(
        Group,
        "log-level",
        "LEVEL",
        "debug, info (default), warning or error",
        Values.Choice<Severity>
    );

    public static readonly Setting[] All = [Config, LogFormat, LogLevel];
}
