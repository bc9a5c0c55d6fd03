[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly, MaxParallelThreads = 5)]

namespace IslandGA.Cli.Tests;

/// <summary>
/// A solve takes every core, so tests run one after another. Those that mostly wait run beside them, in lanes.
/// </summary>
internal static class Lanes
{
    public const string OfNodes = "waits for nodes";
    public const string OfDrivers = "waits for drivers";
    public const string OfBrowsers = "waits for browsers";
    public const string OfWaiting = "only waits";
}
