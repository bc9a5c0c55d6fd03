using System.Text.RegularExpressions;

namespace IslandGA.Engine.Results;

/// <summary>The full paths of a job, for a command that goes on with it.</summary>
/// <param name="Shreds">Null if they were in memory.</param>
internal sealed partial record CasePaths(string? Shreds, string Folder)
{
    public static CasePaths Of(string? shreds, string folder) =>
        new(shreds is null ? null : FullPathOf(shreds), FullPathOf(folder));

    /// <summary>It applies a pins.csv that lies in the folder.</summary>
    public string CommandForPins() =>
        $"islandga solve {Quoted(Shreds ?? "SHREDS")} --out {Quoted(Folder)} --resume "
        + $"--pins {Quoted(Path.Combine(Folder, "pins.csv"))}";

    private static string FullPathOf(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>For this machine's shell. No path on Windows has a double quote.</summary>
    private static string Quoted(string path) =>
        OperatingSystem.IsWindows() ? $"\"{path}\""
        : Plain().IsMatch(path) ? path
        : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"\A[\w./-]+\z")]
    private static partial Regex Plain();
}
