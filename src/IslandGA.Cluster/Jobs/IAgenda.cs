using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Bags;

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
internal sealed class WholeAgenda(SearchRequest request) : IAgenda
{
    private readonly Puzzle _puzzle = request.Puzzle;
    private readonly Dictionary<int, Individual> _elites = [];

    public Individual? Best { get; private set; } =
        request.Start is null ? null : new Individual(request.Start, request.Puzzle);

    public BagProgress? Progress => null;

    public IEnumerable<IJobMessage> Note(IslandRecord island, IslandReport report)
    {
        var elite = _elites.GetValueOrDefault(island.Id);
        if (report.Cost < (elite?.Cost ?? long.MaxValue) && _puzzle.Geometry.Unpack(report.Best) is { } layout)
        {
            elite = _elites[island.Id] = new Individual(layout, _puzzle);
            Best = Best is null || elite.Cost < Best.Cost ? elite : Best;
        }

        // An island that has been restarted gets back what it had found.
        island.BestCost = elite?.Cost;
        return elite?.Cost < report.Cost ? [new Migrant(request.Job, _puzzle.Geometry.Pack(elite.Layout))] : [];
    }

    public bool HasConverged(IEnumerable<IslandRecord> islands) =>
        islands.All(island => island.Report is { HasConverged: true });

    public void Close() { }
}
