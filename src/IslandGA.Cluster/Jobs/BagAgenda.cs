using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Bags;

namespace IslandGA.Cluster.Jobs;

/// <summary>
/// Each island is sent from focus to focus of a bag. If the bag has no layout yet, the first to merge one founds it.
/// </summary>
internal sealed class BagAgenda : IAgenda
{
    private readonly SearchRequest _request;
    private readonly Action<Focus> _onEnded;
    private Dispatch? _dispatch;
    private bool _isSettled;

    /// <param name="onEnded">Told of each focus that is over.</param>
    public BagAgenda(SearchRequest request, Action<Focus> onEnded)
    {
        (_request, _onEnded) = (request, onEnded);
        _dispatch = request.Start is null ? null : DispatchFrom(new Individual(request.Start, request.Puzzle));
    }

    public Individual? Best => _dispatch?.Best;

    public BagProgress? Progress => _dispatch?.Progress;

    private bool TradesMigrants => _request.Settings is { Topology: not Topology.None, Migrants: > 0 };

    public IEnumerable<IJobMessage> Note(IslandRecord island, IslandReport report)
    {
        if (_dispatch is null && _request.Puzzle.Geometry.Unpack(report.Best) is { } founder)
        {
            _dispatch = DispatchFrom(new Individual(founder, _request.Puzzle));
        }

        double? sureShare = report.HasConverged ? report.SureShare : null;
        _dispatch?.Note(island.Id, report.Errand, report.Best, report.Cost, sureShare);
        island.BestCost = Best?.Cost;
        if (_dispatch is null || report.IsFinished)
        {
            return [];
        }

        var posting = _dispatch.PostingOf(island.Id);
        _isSettled = posting is null;
        return posting is null ? [] : NewsOf(posting, report);
    }

    public bool HasConverged(IEnumerable<IslandRecord> islands) => _isSettled;

    public void Close() => _dispatch?.Recall();

    private Dispatch DispatchFrom(Individual start) =>
        new(_request.Puzzle, start, !_request.StopsOnConvergence, _onEnded);

    private IEnumerable<IJobMessage> NewsOf(Posting posting, IslandReport report)
    {
        var (number, shreds, (columns, rows, pages), start, costOfBag) = posting.Errand;
        var isNewcomer = report.Errand != number;
        if (isNewcomer || report.Team != posting.Team)
        {
            yield return new GoOnErrand(
                _request.Job,
                number,
                posting.Team,
                shreds,
                columns,
                rows,
                pages,
                start,
                costOfBag
            );
        }

        // An island that is alone and behind has been restarted, and gets back what it had found.
        var isBehind = posting.Best.Cost < (isNewcomer ? costOfBag : report.Cost);
        if (isBehind && (TradesMigrants || posting.Team == 1))
        {
            yield return new Migrant(_request.Job, posting.Best.Layout);
        }
    }
}
