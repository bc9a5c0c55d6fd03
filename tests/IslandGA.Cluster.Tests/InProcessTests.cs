using System.Collections.Concurrent;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
using IslandGA.Core;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Tests;

namespace IslandGA.Cluster.Tests;

public sealed class InProcessTests : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Driver _driver;
    private readonly Puzzle _puzzle = Puzzles.Noise(new PageFormat(7, 6), new PoseSet(40), new Rng(1));

    public InProcessTests() => _driver = Driver.InProcess(archiveMemory: 80_000, new RunLog(_lines.Enqueue));

    public ValueTask DisposeAsync() => _driver.DisposeAsync();

    [Fact]
    public async Task One_islands_layout_is_a_duplicate_when_another_island_breeds_it()
    {
        // Every start finds the one clear answer, so of all the founders only the very first can be new.
        var (poses, random) = (new PoseSet(25), new Rng(1));
        var puzzle = Puzzles.Around(Puzzles.Shuffled(new PageFormat(5, 5), poses, random), poses, random);
        var settings = new SearchSettings { Population = 2, Starts = StartKinds.Fragments };

        var alone = await SearchAsync(new SearchRequest("alone", puzzle, settings) { Islands = 1, Generations = 1 });
        var together = await SearchAsync(
            new SearchRequest("together", puzzle, settings) { Islands = 2, Generations = 1 }
        );

        Assert.Equal((2, 1), (alone.Children, alone.Duplicates));
        Assert.Equal([1, 2], together.Islands.Select(island => island.Duplicates).Order());
        Assert.Equal(4, together.Archive.Stored);
    }

    [Fact]
    public async Task One_island_and_one_seed_give_the_same_layout_even_when_the_archive_has_to_forget()
    {
        var request = new SearchRequest("first", _puzzle, new SearchSettings { Seed = 9 })
        {
            Islands = 1,
            Generations = 80,
        };
        var first = await SearchAsync(request);
        await using var other = Driver.InProcess(80_000, new RunLog(_lines.Enqueue));
        var second = await other.SearchAsync(request, TestContext.Current.CancellationToken);

        Assert.Equal(first.Best!.Layout.Cells, second.Best!.Layout.Cells);
        Assert.Equal(
            (StopReason.Generations, 80, first.Duplicates),
            (second.StopReason, second.Generations, second.Duplicates)
        );
        Assert.Contains(_lines, line => line.Contains("had to forget", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Topology.Ring, true)]
    [InlineData(Topology.None, false)]
    public async Task Islands_take_in_migrants_unless_they_are_cut_off(Topology topology, bool migrates)
    {
        var settings = new SearchSettings { Topology = topology, MigrationInterval = 2 };
        var state = await SearchAsync(new SearchRequest("job", _puzzle, settings) { Islands = 3, Generations = 14 });

        Assert.Equal(migrates, state.Islands.Sum(island => island.MigrantsAccepted) > 0);
        Assert.Equal(state.Best!.Cost, state.Islands.Min(island => island.BestCost));
    }

    [Fact]
    public async Task A_search_that_is_interrupted_before_it_starts_still_gives_a_layout()
    {
        var state = await _driver.SearchAsync(
            new SearchRequest("job", _puzzle, new SearchSettings()),
            new CancellationToken(canceled: true)
        );

        Assert.Equal(StopReason.Interrupted, state.StopReason);
        Assert.True(state.Best!.Layout.IsValid(_puzzle.Poses));
    }

    [Fact]
    public async Task A_tiny_puzzle_ends_with_the_proven_optimum()
    {
        var puzzle = Puzzles.Noise(new PageFormat(3, 2), new PoseSet(4), new Rng(2));
        var state = await SearchAsync(new SearchRequest("job", puzzle, new SearchSettings()) { Islands = 2 });

        Assert.Equal(StopReason.Optimal, state.StopReason);
        Assert.Equal(Puzzles.AllLayouts(puzzle.Format, puzzle.Poses).Min(puzzle.Table.CostOf), state.Best!.Cost);
    }

    [Fact]
    public void A_name_cannot_break_a_log_line_or_steer_the_terminal()
    {
        new RunLog(_lines.Enqueue).Write(Severity.Error, "input", "a\nb\u001b[2J");

        Assert.Equal(@"error: a\u000ab\u001b[2J", Assert.Single(_lines));
    }

    private Task<SearchState> SearchAsync(SearchRequest request) =>
        _driver.SearchAsync(request, TestContext.Current.CancellationToken);
}
