namespace IslandGA.Core;

/// <summary>Counts the steps of a long task, from any thread, for whoever wants to know how far it is.</summary>
internal sealed class Headway
{
    private long _expected;
    private long _done;

    /// <summary>From 0 to 1; null while the end cannot be foreseen.</summary>
    public double? Share => Volatile.Read(ref _expected) is > 0 and var all ? Math.Min(1.0 * _done / all, 1) : null;

    /// <summary>Until the whole job ends. Null while that cannot be foreseen.</summary>
    public Func<double?> SecondsLeft { get; init; } = () => null;

    /// <summary>Starts counting towards so many steps.</summary>
    public void Expect(long steps) => (_done, _expected) = (0, steps);

    public void Step() => Interlocked.Increment(ref _done);

    /// <summary>
    /// Does the same to every item, on all cores and in order, with a step for each. Those may have been expected.
    /// </summary>
    public TResult[] Through<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        if (Share is null or 1)
        {
            Expect(items.Count);
        }

        var results = new TResult[items.Count];
        Cores.ForEach(items.Count, index =>
        {
            results[index] = work(items[index]);
            Step();
        });
        return results;
    }
}
