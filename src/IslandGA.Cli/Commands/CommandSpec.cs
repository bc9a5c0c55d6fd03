using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;

namespace IslandGA.Cli.Commands;

internal readonly record struct Operands(string Name, int Least, int Most)
{
    public static readonly Operands None = new("", 0, 0);

    public static Operands One(string name) => new(name, 1, 1);

    public static Operands Several(string name) => new($"{name}...", 1, int.MaxValue);
}

internal sealed record CommandSpec(
    string Name,
    string Summary,
    Operands Operands,
    Setting[] OwnSettings,
    string[] Examples,
    Func<Invocation, Task<ExitCode>> Run
)
{
    public Setting[] Settings { get; } = [.. OwnSettings, .. GeneralOptions.All];
}
