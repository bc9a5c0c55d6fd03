using System.Globalization;
using System.Runtime.ExceptionServices;
using IslandGA.Core;

namespace IslandGA.Engine;

/// <summary>
/// Takes a caller's work off its thread, which may be that of a window, and out of its culture, which would change the
/// numbers in our files.
/// </summary>
internal static class Worker
{
    public static Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        Cores.KeepSpareThreads();
        return Task.Run(async () =>
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            try
            {
                return await work();
            }
            catch (AggregateException faults)
            {
                // A parallel query wraps what is thrown in it, and callers are promised the fault itself.
                ExceptionDispatchInfo.Throw(faults.Flatten().InnerExceptions[0]);
                throw;
            }
        });
    }

    public static Task<T> Run<T>(Func<T> work) => RunAsync(() => Task.FromResult(work()));

    public static Task Run(Action work) =>
        Run(() =>
        {
            work();
            return true;
        });
}
