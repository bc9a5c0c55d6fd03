using IslandGA.Core.Evolution;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Bags;

/// <summary>How far the search of a bag is.</summary>
/// <param name="Pages">Fragments of a tenth of a page or more count, too.</param>
/// <param name="SureShare">
/// Of the joins in what has been searched, as each focus saw them. Null before the first.
/// </param>
internal sealed record BagProgress(int Pages, int PagesSettled, double? SureShare, int ShredsToSearch);

/// <summary>A focus that is being searched, by one island or by several.</summary>
internal sealed class Posting(Errand errand, Focus focus, Piece[] pieces)
{
    public Errand Errand => errand;

    public Focus Focus => focus;

    public Piece[] Pieces => pieces;

    public int Team { get; set; }

    /// <summary>The best layout that the team has reported, packed, and the bag's cost with it.</summary>
    public (byte[] Layout, long Cost) Best { get; set; } = (errand.Start, errand.CostOfBag);
}

/// <summary>
/// Divides a bag's search among islands. Each gets a focus of its own for as long as there is one, and otherwise helps
/// with the largest. An island keeps its posting when it is restarted elsewhere, so a lost node loses no piece.
/// </summary>
internal sealed class Dispatch
{
    private readonly IDivision _division;
    private readonly IPuzzle _puzzle;
    private readonly Ledger _ledger;
    private readonly bool _goesOn;
    private readonly Action<Focus> _onEnded;
    private readonly Dictionary<int, Posting> _ofIslands = [];

    /// <summary>For each shred, the share of sure joins in the last focus that it was in.</summary>
    private readonly Dictionary<int, double> _sureShares = [];
    private BagProgress? _progress;
    private int _errands;

    /// <param name="goesOn">Whether to start over when all is settled, since only a limit is to end the search.</param>
    /// <param name="onEnded">Told of each focus that is over.</param>
    public Dispatch(IPuzzle puzzle, Individual start, bool goesOn, Action<Focus> onEnded)
    {
        (_puzzle, _division, _goesOn, _onEnded) = (puzzle, puzzle.NewDivision(), goesOn, onEnded);
        _ledger = new Ledger(puzzle, _division, start);
    }

    /// <inheritdoc cref="Ledger.Best"/>
    public Individual Best => _ledger.Best;

    public long Cost => _ledger.Cost;

    public BagProgress Progress =>
        _progress ??= new(
            _ledger.Pages.Count(),
            _ledger.Pages.Count(page => page.IsSettled),
            _sureShares.Count == 0 ? null : _sureShares.Values.Average(),
            _ledger.ShredsToSearch
        );

    /// <inheritdoc cref="Ledger.Settle"/>
    public void Settle(IReadOnlySet<int> shreds) => _ledger.Settle(shreds);

    /// <summary>What an island should be working on. Null when the whole bag is settled.</summary>
    public Posting? PostingOf(int island)
    {
        if (_ofIslands.TryGetValue(island, out var known))
        {
            return known;
        }

        _progress = null;
        var posting = NewPosting() ?? _ofIslands.Values.MaxBy(other => other.Focus.Shreds.Length / other.Team);
        if (posting is null)
        {
            _ledger.Reopen(regardless: _goesOn);
            posting = NewPosting();
        }

        if (posting is not null)
        {
            _ofIslands[island] = posting;
            posting.Team++;
        }

        return posting;
    }

    /// <summary>Notes what an island has found. News of an errand that has ended is passed over.</summary>
    /// <param name="sureShare">Given once the island has converged, which ends the errand.</param>
    public void Note(int island, int errand, byte[] layout, long cost, double? sureShare)
    {
        if (!_ofIslands.TryGetValue(island, out var posting) || posting.Errand.Number != errand)
        {
            return;
        }

        posting.Best = cost < posting.Best.Cost ? (layout, cost) : posting.Best;
        if (sureShare is { } share)
        {
            Array.ForEach(posting.Focus.Shreds, shred => _sureShares[shred] = share);
            End(posting, isSearched: true);
        }
    }

    /// <summary>Takes in what has been found so far, and ends every errand.</summary>
    public void Recall() => _ofIslands.Values.Distinct().ToList().ForEach(posting => End(posting, isSearched: false));

    private Posting? NewPosting()
    {
        if (_ledger.Lend() is not { } pieces)
        {
            return null;
        }

        var start = _ledger.Together(pieces);
        var focus = Focus.On(start, _puzzle.Poses);
        var errand = new Errand(++_errands, focus.Shreds, focus.Format, _division.Pack(focus.Inner(start), focus), Cost)
        {
            Era = _ledger.Era,
            Inherited =
            [
                .. pieces.Where(piece => piece.IsInherited && _ledger.Era == 0).Select(piece => piece.Shreds[0]),
            ],
        };
        return new Posting(errand, focus, pieces);
    }

    private void End(Posting posting, bool isSearched)
    {
        _ofIslands.Where(entry => entry.Value == posting).ToList().ForEach(entry => _ofIslands.Remove(entry.Key));
        var found =
            posting.Best.Cost < posting.Errand.CostOfBag ? _division.Unpack(posting.Best.Layout, posting.Focus) : null;
        _ledger.TakeBack(posting.Pieces, found is null ? null : posting.Focus.Outer(found), isSearched);
        _progress = null;
        _onEnded(posting.Focus);
    }
}
