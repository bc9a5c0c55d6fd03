using System.Diagnostics;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Bags;
using IslandGA.Core.Evolution;
using IslandGA.Core.Puzzles;

namespace IslandGA.Cluster.Jobs;

/// <summary>
/// Each island is sent from focus to focus of a bag. If the bag has no layout yet, the first to merge one founds it.
/// </summary>
internal sealed class BagAgenda : IAgenda
{
    private static readonly TimeSpan LagOfCell = TimeSpan.FromMicroseconds(20);

    private readonly Stopwatch _sinceBest = new();
    private readonly Round _round;
    private readonly Action<Focus> _onEnded;
    private Dispatch? _dispatch;
    private bool _isSettled;
    private bool _isClosed;

    /// <param name="onEnded">Told of each focus that is over.</param>
    public BagAgenda(Round round, Action<Focus> onEnded)
    {
        (_round, _onEnded) = (round, onEnded);
        _dispatch = round.Start is null ? null : DispatchFrom(round.Puzzle.Breeding.Costed(round.Start));
        _dispatch?.Settle(round.Settled);
    }

    /// <summary>It lags a little behind in a large bag, which gains many times a second.</summary>
    public Individual? Best
    {
        get
        {
            if (field is null || _isClosed || _sinceBest.Elapsed >= field.Layout.Cells.Length * LagOfCell)
            {
                field = _dispatch?.Best;
                _sinceBest.Restart();
            }

            return field;
        }
    }

    public BagProgress? Progress => _dispatch?.Progress;

    private bool TradesMigrants => _round.Settings is { Topology: not Topology.None, Migrants: > 0 };

    public IEnumerable<IJobMessage> Note(IslandRecord island, IslandReport report)
    {
        if (_dispatch is null && _round.Puzzle.Unpack(report.Best) is { } founder)
        {
            _dispatch = DispatchFrom(_round.Puzzle.Breeding.Costed(founder));
        }

        double? sureShare = report.HasConverged ? report.SureShare : null;
        _dispatch?.Note(island.Id, report.Errand, report.Best, report.Cost, sureShare);
        island.BestCost = _dispatch?.Cost;
        if (_dispatch is null || report.IsFinished)
        {
            return [];
        }

        var posting = _dispatch.PostingOf(island.Id);
        _isSettled = posting is null;
        return posting is null ? [] : NewsOf(posting, report);
    }

    public bool HasConverged(IEnumerable<IslandRecord> islands) => _isSettled;

    public void Close()
    {
        _dispatch?.Recall();
        _isClosed = true;
    }

    private Dispatch DispatchFrom(Individual start) => new(_round.Puzzle, start, !_round.StopsOnConvergence, _onEnded);

    private IEnumerable<IJobMessage> NewsOf(Posting posting, IslandReport report)
    {
        var (number, shreds, (columns, rows, pages), start, costOfBag) = posting.Errand;
        var isNewcomer = report.Errand != number;
        if (isNewcomer || report.Team != posting.Team)
        {
            yield return new GoOnErrand(
                _round.Job,
                number,
                posting.Team,
                shreds,
                columns,
                rows,
                pages,
                start,
                costOfBag,
                posting.Errand.Era,
                posting.Errand.Inherited
            );
        }

        // An island that is alone and behind has been restarted, and gets back what it had found.
        var isBehind = posting.Best.Cost < (isNewcomer ? costOfBag : report.Cost);
        if (isBehind && (TradesMigrants || posting.Team == 1))
        {
            yield return new Migrant(_round.Job, posting.Best.Layout);
        }
    }
}
