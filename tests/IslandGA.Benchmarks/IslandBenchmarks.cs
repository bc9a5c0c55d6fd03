using BenchmarkDotNet.Attributes;
using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
using IslandGA.Core.Evolution;

namespace IslandGA.Benchmarks;

/// <summary>The time for each child through the whole actor system, archive and migration included.</summary>
public class IslandBenchmarks
{
    private const int Generations = 100;
    private const int Children = Generations * 16;

    private readonly Puzzle _puzzle = DemoPuzzle.Instance;
    private readonly Driver _driver = Driver.InProcess(1L << 30, new RunLog(_ => { }));

    [Benchmark(Baseline = true, OperationsPerInvoke = Children)]
    public Task<SearchState> OneIsland() => SearchAsync(1);

    [Benchmark(OperationsPerInvoke = 2 * Children)]
    public Task<SearchState> TwoIslands() => SearchAsync(2);

    /// <summary>
    /// No actors, no archive, nothing shared. These two show what the machine's second core is worth at best.
    /// </summary>
    [Benchmark(OperationsPerInvoke = Children)]
    public void OneBareThread() => Parallel.For(0, 1, BreedAlone);

    [Benchmark(OperationsPerInvoke = 2 * Children)]
    public void TwoBareThreads() => Parallel.For(0, 2, BreedAlone);

    [GlobalCleanup]
    public Task StopAsync() => _driver.DisposeAsync().AsTask();

    private void BreedAlone(int id)
    {
        var island = IIsland.For(_puzzle, new SearchSettings(), id);
        while (island.Generations < Generations)
        {
            island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);
        }
    }

    private Task<SearchState> SearchAsync(int islands) =>
        _driver.SearchAsync(
            new SearchRequest(JobName.New(), _puzzle, new SearchSettings())
            {
                Islands = islands,
                Generations = Generations,
            },
            CancellationToken.None
        );
}
