namespace IslandGA.Cluster.Jobs;

/// <summary>A job's name is part of actor paths, so names that come from the network are checked.</summary>
public static class JobName
{
    public static string New() => Guid.NewGuid().ToString("N")[..8];

    public static string OfRound(string job, int round) => $"{job}.{round}";

    internal static string OfScoring(string job, int number) => $"{job}.scoring{number}";

    internal static bool IsValid(string? name) =>
        name is { Length: > 0 and <= 40 }
        && char.IsAsciiLetterOrDigit(name[0])
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character == '.');
}
