[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly, MaxParallelThreads = 7)]

namespace IslandGA.Cli.Tests;

/// <summary>
/// The tests of a lane run one after another, and those that name none are a lane too. Three lanes of about equal
/// length keep two cores busy, and the others mostly wait.
/// </summary>
internal static class Lanes
{
    public const string OfChips = "solves pages of chips";
    public const string OfScans = "solves what was scanned";
    public const string OfNodes = "waits for nodes";
    public const string OfDrivers = "waits for drivers";
    public const string OfBrowsers = "waits for browsers";
    public const string OfWaiting = "only waits";
}
