using System.Diagnostics;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Shredding;
using IslandGA.Scoring;

namespace IslandGA.Benchmarks;

/// <summary>
/// The paper's algorithm over each trie: its run time, and the bytes that it reports against those that the heap holds.
/// </summary>
internal static class TrieComparison
{
    private const int Generations = 100;
    private const int Repeats = 5;

    public static async Task RunAsync(string page)
    {
        var format = new PageFormat(12, 12);
        var shreds = Shredder
            .Cut(ImageFile.Read(page)[0].Picture, format)
            .Select(Grounds.BrightnessOf)
            .Where(shred => shred.Pixels.Min() < 255);
        var puzzle = new Puzzle(MismatchCost.TableFor(new ShredSet([.. shreds])), format);
        var runs = new List<(ArchiveKind Kind, long Cost, long Reported, long Heap, double Seconds)>();
        foreach (var kind in Enumerable.Repeat(Enum.GetValues<ArchiveKind>(), Repeats).SelectMany(kinds => kinds))
        {
            runs.Add(await MeasureAsync(puzzle, kind));
        }

        Console.WriteLine("| Archive | Best cost | Reported MB | Heap MB | Median seconds |\n|---|--:|--:|--:|--:|");
        foreach (var kind in runs.GroupBy(run => run.Kind))
        {
            var median = kind.OrderBy(run => run.Seconds).ElementAt(Repeats / 2);
            var (reported, heap) = (median.Reported / 1048576.0, median.Heap / 1048576.0);
            Console.WriteLine(
                $"| {kind.Key} | {median.Cost} | {reported:0.00} | {heap:0.00} | {median.Seconds:0.00} |"
            );
        }
    }

    private static async Task<(ArchiveKind, long, long, long, double)> MeasureAsync(Puzzle puzzle, ArchiveKind kind)
    {
        var settings = SearchSettings.Paper.Archive with { Kind = kind };
        var budget = new ArchiveBudget(long.MaxValue);
        var partition = new Partition(0, settings, budget);
        var client = new ArchiveClient(settings, 1, offers =>
            Task.FromResult(Array.ConvertAll(offers, Answer[]? (offer) => partition.Answer(offer)))
        );
        var island = IIsland.For(puzzle, SearchSettings.Paper, 0);
        var clock = Stopwatch.StartNew();
        while (island.Generations < Generations)
        {
            var brood = island.Breed(CancellationToken.None);
            _ = kind == ArchiveKind.Off ? default : await client.ScreenAsync(brood);
            island.Settle(brood, CancellationToken.None);
        }

        var seconds = clock.Elapsed.TotalSeconds;
        var reported = budget.Used;
        var full = GC.GetTotalMemory(forceFullCollection: true);
        partition.Dispose();
        var heap = full - GC.GetTotalMemory(forceFullCollection: true);
        return (kind, island.Best!.Cost, reported, heap, seconds);
    }
}
