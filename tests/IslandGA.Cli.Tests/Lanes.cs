[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly, MaxParallelThreads = 6)]

namespace IslandGA.Cli.Tests;

/// <summary>
/// The tests of a lane run one after another. Those that name none and those of pages of chips keep two cores busy, and the others mostly wait.
/// </summary>
internal static class Lanes
{
    public const string OfChips = "solves pages of chips";
    public const string OfNodes = "waits for nodes";
    public const string OfDrivers = "waits for drivers";
    public const string OfBrowsers = "waits for browsers";
    public const string OfWaiting = "only waits";
}
