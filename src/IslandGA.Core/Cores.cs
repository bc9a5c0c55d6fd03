using System.Runtime.ExceptionServices;

namespace IslandGA.Core;

/// <summary>
/// How parallel loops share the thread pool. An unbounded loop takes every thread that the pool adds, and a driver that
/// is scoring a large bag then stops answering its nodes, which give up the job.
/// </summary>
public static class Cores
{
    /// <summary>The options for every parallel loop.</summary>
    public static ParallelOptions OneThreadEach => new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <summary>A parallel loop whose first fault comes out as it was thrown.</summary>
    internal static void ForEach(int count, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, OneThreadEach, work);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    /// <summary>
    /// Lets the pool start threads for other work at once, even while a loop runs for each of the two axes.
    /// </summary>
    public static void KeepSpareThreads()
    {
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, (2 * Environment.ProcessorCount) + 4), ports);
    }
}
