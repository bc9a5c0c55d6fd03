using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

/// <summary>A whole archive without actors: a client that calls its partitions directly.</summary>
internal sealed class TestArchive
{
    private readonly KeySpace _space;
    private readonly ArchiveClient _client;

    public TestArchive(KeySpace space, ArchiveSettings settings, ArchiveBudget? budget = null, LowerBound? bound = null)
    {
        budget ??= new ArchiveBudget(long.MaxValue);
        var partitions = Enumerable
            .Range(Partitioning.Root, settings.Partitions + 1)
            .ToDictionary(index => index, index => new Partition(index, settings, budget));
        _space = space;
        _client = new ArchiveClient(settings, 1, offers =>
            Task.FromResult(
                Array.ConvertAll(offers, Answer[]? (offer) => partitions[offer.Partition].Answer(offer, bound))
            )
        );
    }

    public async Task<(Layout Layout, Screening Screening)> OfferAsync(Layout layout, long bestCost = long.MaxValue)
    {
        var brood = new Brood(_space, 1) { BestCost = bestCost };
        brood.Add(layout, null);
        var screening = await _client.ScreenAsync(brood);
        return (brood.Children[0], screening);
    }
}
