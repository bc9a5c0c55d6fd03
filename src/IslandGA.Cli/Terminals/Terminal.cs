namespace IslandGA.Cli.Terminals;

/// <summary>
/// The process's surroundings. Data goes to <paramref name="Out"/> and messages to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, IReadOnlyDictionary<string, string> Variables)
{
    public bool IsInteractive { get; init; }
}
