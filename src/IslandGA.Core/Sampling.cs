namespace IslandGA.Core;

/// <summary>Samples that need no random source.</summary>
internal static class Sampling
{
    /// <summary>So many items at even distances, or all if there are no more.</summary>
    public static T[] Evenly<T>(this IReadOnlyList<T> items, int most)
    {
        var count = Math.Min(most, items.Count);
        return [.. Enumerable.Range(0, count).Select(step => items[(int)((long)step * items.Count / count)])];
    }
}
