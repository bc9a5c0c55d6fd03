namespace IslandGA.Engine.Surveying;

/// <summary>Hands out things by their looks, each once. Of two that look the same, the first is taken first.</summary>
internal sealed class Lookalikes<T>(IEnumerable<T> items, Func<T, string> lookOf)
{
    private readonly Dictionary<string, Queue<T>> _unused = items
        .GroupBy(lookOf)
        .ToDictionary(alike => alike.Key, alike => new Queue<T>(alike));

    /// <summary>None if there is no such one left.</summary>
    public T[] TakeOne(string look) =>
        _unused.TryGetValue(look, out var alike) && alike.TryDequeue(out var item) ? [item] : [];
}
