namespace IslandGA.Core.Keeping;

/// <summary>Some form of a shred of a case.</summary>
internal interface IOfCase
{
    /// <summary>The same only for the same pixels, treated in the same way.</summary>
    string Key { get; }

    /// <summary>Whether it came after the case had been calibrated.</summary>
    bool IsAddition { get; }
}

/// <summary>
/// A case is calibrated on the shreds that it began with. Those that are added later move no measure, so all that has
/// been worked out for the others still holds.
/// </summary>
internal static class Basis
{
    public static T[] Among<T>(IEnumerable<T> shreds)
        where T : IOfCase =>
        shreds.Where(shred => !shred.IsAddition).ToArray() is { Length: > 0 } basis ? basis : [.. shreds];

    public static IEnumerable<string> KeysAmong<T>(IEnumerable<T> shreds)
        where T : IOfCase => Among(shreds).Select(shred => shred.Key);
}
