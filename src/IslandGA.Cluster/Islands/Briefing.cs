using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Archive;
using IslandGA.Core.Bags;
using IslandGA.Core.Layouts;

namespace IslandGA.Cluster.Islands;

/// <summary>An errand that an island can start on.</summary>
/// <param name="Tried">Those of its pieces that some island has searched before.</param>
internal sealed record Briefed(Errand Errand, Layout[] Tried);

/// <summary>
/// What an island of a bag asks before an errand, and tells after it. The archive hears it in that order.
/// </summary>
/// <param name="archive">Null if there is none.</param>
internal sealed class Briefing(IslandSetup setup, BagIsland island, ArchiveClient? archive)
{
    private readonly TriedPieces? _tried = archive is null
        ? null
        : new TriedPieces(setup.Puzzle.Breeding.Keys, archive);
    private Task _noting = Task.CompletedTask;
    private int _noted;

    public async Task<Briefed> PrepareAsync(GoOnErrand order)
    {
        var format = new PageFormat(order.Columns, order.Rows, order.Pages);
        var errand = new Errand(order.Number, order.Shreds, format, order.Start, order.CostOfBag)
        {
            Era = order.Era,
            Inherited = order.Inherited,
        };
        var (pieces, noting) = (island.PiecesAt(errand), _noting);
        if (setup.Puzzle.Parts is { } parts)
        {
            await PartsPost.FetchAsync(setup.Job, errand.Shreds, parts, setup.Coordinator, setup.Finish);
        }

        await noting;
        return new Briefed(errand, _tried is null ? [] : await _tried.AmongAsync(pieces, errand.Era));
    }

    /// <summary>For an island that has searched its errand to the end.</summary>
    public void NoteSearched()
    {
        if (_tried is not null && _noted < island.Errand)
        {
            (_noted, _noting) = (island.Errand, _tried.NoteAsync(island.PiecesSearched(), island.Era));
        }
    }
}
