using IslandGA.Cluster.Messages;
using IslandGA.Core.Bags;
using IslandGA.Core.Evolution;
using IslandGA.Core.Puzzles;

namespace IslandGA.Cluster.Jobs;

/// <summary>
/// What a round's islands work on, and what their reports add up to: one puzzle for all, or a focus of a bag for each.
/// </summary>
internal interface IAgenda
{
    /// <summary>Null until there is a first layout.</summary>
    Individual? Best { get; }

    /// <summary>Null unless it is a bag.</summary>
    BagProgress? Progress { get; }

    /// <summary>Returns what the island has to be told.</summary>
    IEnumerable<IJobMessage> Note(IslandRecord island, IslandReport report);

    bool HasConverged(IEnumerable<IslandRecord> islands);

    /// <summary>Takes in all that has been reported, as the round is ending.</summary>
    void Close();
}

/// <summary>Every island searches the whole puzzle.</summary>
internal sealed class WholeAgenda(Round round) : IAgenda
{
    private readonly IPuzzle _puzzle = round.Puzzle;
    private readonly Dictionary<int, Individual> _elites = [];

    public Individual? Best { get; private set; } =
        round.Start is null ? null : round.Puzzle.Breeding.Costed(round.Start);

    public BagProgress? Progress => null;

    public IEnumerable<IJobMessage> Note(IslandRecord island, IslandReport report)
    {
        var elite = _elites.GetValueOrDefault(island.Id);
        if (report.Cost < (elite?.Cost ?? long.MaxValue) && _puzzle.Unpack(report.Best) is { } layout)
        {
            elite = _elites[island.Id] = _puzzle.Breeding.Costed(layout);
            Best = Best is null || elite.Cost < Best.Cost ? elite : Best;
        }

        // An island that has been restarted gets back what it had found.
        island.BestCost = elite?.Cost;
        return elite?.Cost < report.Cost ? [new Migrant(round.Job, _puzzle.Pack(elite.Layout))] : [];
    }

    public bool HasConverged(IEnumerable<IslandRecord> islands) =>
        islands.All(island => island.Report is { HasConverged: true });

    public void Close() { }
}
