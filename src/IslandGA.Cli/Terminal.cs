namespace IslandGA.Cli;

/// <summary>
/// The process's surroundings. Data goes to <paramref name="Out"/> and messages to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, IReadOnlyDictionary<string, string> Variables)
{
    public bool IsInteractive { get; init; }

    /// <summary>How long the process ran before our code did. It counts towards <c>--time</c>.</summary>
    public TimeSpan StartUp { get; init; }
}
