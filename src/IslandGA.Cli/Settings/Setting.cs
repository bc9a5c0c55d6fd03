namespace IslandGA.Cli.Settings;

/// <summary>
/// Something that can be given as a flag, as an environment variable or in a settings file, under one name.
/// </summary>
/// <param name="Placeholder">What the help shows for the value; empty for a switch.</param>
internal abstract record Setting(string Group, string Name, string Placeholder, string Meaning)
{
    public const string VariablePrefix = "ISLANDGA_";

    public string Flag => $"--{Name}";

    public string Variable => VariablePrefix + Name.Replace('-', '_').ToUpperInvariant();

    public bool IsSwitch => Placeholder.Length == 0;

    /// <exception cref="FormatException">Its message says what was expected.</exception>
    public abstract object Parse(string text);
}

internal sealed record Setting<T>(string Group, string Name, string Placeholder, string Meaning, Func<string, T> Parser)
    : Setting(Group, Name, Placeholder, Meaning)
    where T : notnull
{
    public override object Parse(string text) => Parser(text);
}
