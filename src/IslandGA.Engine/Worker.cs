using System.Globalization;

namespace IslandGA.Engine;

/// <summary>
/// Takes a caller's work off its thread, which may be that of a window, and out of its culture, which would change the
/// numbers in our files.
/// </summary>
internal static class Worker
{
    /// <summary>It gets a thread of its own. On one of the pool's, its parallel loops would starve.</summary>
    public static Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        Task<T> Start()
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return work();
        }

        return Task.Factory.StartNew(Start, default, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();
    }

    public static Task<T> Run<T>(Func<T> work) => RunAsync(() => Task.FromResult(work()));

    public static Task Run(Action work) =>
        Run(() =>
        {
            work();
            return true;
        });
}
