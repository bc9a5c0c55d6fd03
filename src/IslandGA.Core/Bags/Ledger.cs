using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Bags;

/// <summary>
/// The best layout of a bag, kept as pieces, and what is still to be tried. It lends out a few pieces at a time: an
/// open one, and those that it has the most likely joins with. Shreds that have met in a focus ask for each other no
/// more, so the work grows with the bag and not with its square.
/// </summary>
internal sealed class Ledger
{
    /// <summary>A piece is worth another focus when about this many true joins are expected from it.</summary>
    private const float LeastPull = 2;

    /// <summary>
    /// For its first focus, one from all other pieces together is enough. A page may still lie in single shreds.
    /// </summary>
    private const float LeastPullForFirst = 1;

    /// <summary>With fewer than this, a piece is not worth its room in a focus that is searched anyway.</summary>
    private const float LeastPullToJoin = 0.02f;

    /// <summary>A smaller share of a page is only searched for the sake of the joins that it might make.</summary>
    private const double Sizeable = 0.1;

    private readonly IPuzzle _puzzle;
    private readonly IDivision _division;
    private readonly List<Piece> _pieces = [];
    private readonly Piece[] _pieceOf;
    private readonly Meetings _meetings;
    private Individual? _best;
    private long _costBeforePass;

    public Ledger(IPuzzle puzzle, IDivision division, Individual start)
    {
        (_puzzle, _division, _best, Cost, _costBeforePass) = (puzzle, division, start, start.Cost, start.Cost);
        _pieceOf = new Piece[puzzle.Poses.Shreds];
        _meetings = new Meetings(puzzle.Poses.Shreds);
        Enter(start.Layout);
    }

    /// <summary>It is put together when it is asked for, which takes as long as the bag is large.</summary>
    public Individual Best => _best ??= new Individual(Together(_pieces), Cost, _puzzle.Breeding.NeighboursOf);

    public long Cost { get; private set; }

    /// <inheritdoc cref="Errand.Era"/>
    public int Era { get; private set; }

    /// <summary>The pieces that are at least a part of a page.</summary>
    public IEnumerable<Piece> Pages => _pieces.Where(IsSizeable);

    /// <summary>Most pieces need one search in a pass, so those that have had it count only for a tenth.</summary>
    public int ShredsToSearch =>
        _pieces
            .Where(piece => !piece.IsSettled)
            .Sum(piece => piece.IsSearched ? (piece.Shreds.Length + 9) / 10 : piece.Shreds.Length);

    /// <summary>Takes the pieces that have only these shreds as searched. Others may still ask for them.</summary>
    public void Settle(IReadOnlySet<int> shreds)
    {
        foreach (var piece in _pieces.Where(piece => piece.Shreds.Length > 0 && piece.Shreds.All(shreds.Contains)))
        {
            piece.IsSettled = piece.IsSearched = piece.IsInherited = true;
        }
    }

    /// <summary>The pieces for the next focus. Null if all are settled, or wait for others that are lent out.</summary>
    public Piece[]? Lend()
    {
        var open = _pieces.Where(piece => piece is { IsSettled: false, IsTaken: false });
        foreach (var piece in open.OrderBy(_meetings.CountOf))
        {
            var pulls = new Dictionary<Piece, float>();
            if (!_meetings.IsBarren(piece))
            {
                AddPulls(piece, pulls);
            }

            var wanted = pulls.Where(pull => pull.Value >= LeastPull).Select(pull => pull.Key).ToArray();
            var deservesFirst = !piece.IsSearched && (IsSizeable(piece) || pulls.Values.Sum() >= LeastPullForFirst);
            if (deservesFirst || wanted.Any(other => !other.IsTaken))
            {
                return Gathered(piece, pulls);
            }

            piece.IsSettled = wanted.Length == 0;
        }

        return null;
    }

    public Layout Together(IEnumerable<Piece> pieces)
    {
        var ordered = pieces.OrderBy(piece => piece.Shreds.Length == 0 ? int.MaxValue : piece.Shreds[0]);
        return _division.Together([.. ordered.Select(piece => piece.Layout)]);
    }

    /// <summary>Takes pieces back, laid out anew if that costs less.</summary>
    /// <param name="found">Of the same shreds, by their poses in the bag.</param>
    /// <param name="isSearched">False if the search was cut short, and should be done again.</param>
    public void TakeBack(Piece[] lent, Layout? found, bool isSearched)
    {
        var gain = found is null ? 0 : _puzzle.Breeding.CostOf(Together(lent)) - _puzzle.Breeding.CostOf(found);
        var pieces = lent;
        if (found is not null && gain > 0)
        {
            _pieces.RemoveAll(lent.ToHashSet().Contains);
            pieces = Enter(found);
            (_best, Cost) = (null, Cost - gain);
        }

        foreach (var piece in pieces)
        {
            piece.IsTaken = false;
            piece.IsSearched |= isSearched;
        }

        if (isSearched)
        {
            _meetings.Note([.. pieces.SelectMany(piece => piece.Shreds)], gain / _puzzle.Breeding.LeastGain);
        }
    }

    /// <summary>
    /// Starts another pass once all is settled, if the last one was worth its time. Each pass sorts the pages a little
    /// better, which lets the next one find more. Pieces that have stopped gaining stay settled, unless another asks
    /// for them.
    /// </summary>
    /// <param name="regardless">For a search that only a limit is to end. It reopens everything if need be.</param>
    public void Reopen(bool regardless)
    {
        var pages = Math.Max(1, _pieceOf.Length / _division.ShredsOfPage);
        var hasPaid = _costBeforePass - Cost >= _division.LeastGainOfPass * pages;
        if (!hasPaid && !regardless)
        {
            return;
        }

        var reopened = hasPaid ? _pieces.FindAll(_meetings.HasGained) : _pieces;
        reopened.ForEach(piece => piece.IsSettled = piece.IsSearched = false);
        _meetings.StartPass(reopened);
        Era += hasPaid ? 0 : 1;
        _costBeforePass = Cost;
    }

    private bool IsSizeable(Piece piece) =>
        piece.Shreds.Length >= Math.Min(Sizeable * _division.ShredsOfPage, _pieces[0].Shreds.Length);

    /// <summary>The largest pieces stay first: they take longest, and small ones are mostly swept up by them.</summary>
    private Piece[] Enter(Layout layout)
    {
        _division.Lay(layout);
        var pieces = Array.ConvertAll(_division.PiecesOf(layout), part => new Piece(part, _puzzle.Poses));
        foreach (var piece in pieces)
        {
            Array.ForEach(piece.Shreds, shred => _pieceOf[shred] = piece);
        }

        var sorted = _pieces.Concat(pieces).OrderByDescending(piece => piece.Shreds.Length).ToArray();
        _pieces.Clear();
        _pieces.AddRange(sorted);
        return pieces;
    }

    /// <summary>A piece's pull on another is the number of true joins that it expects from it.</summary>
    private void AddPulls(Piece piece, Dictionary<Piece, float> pulls)
    {
        piece.Wishes ??= [.. _division.WishesOf(piece.Layout)];
        foreach (var (shred, other, chance) in piece.Wishes)
        {
            if (_pieceOf[other] != piece && !_meetings.HaveMet(shred, other))
            {
                pulls[_pieceOf[other]] = pulls.GetValueOrDefault(_pieceOf[other]) + chance;
            }
        }
    }

    /// <summary>
    /// Adds the piece that is pulled hardest for its size, and its own pulls, for as long as there is room.
    /// </summary>
    private Piece[] Gathered(Piece first, Dictionary<Piece, float> pulls)
    {
        var (pieces, layouts) = (new List<Piece>(), new List<Layout>());
        void Take(Piece piece)
        {
            piece.IsTaken = true;
            pieces.Add(piece);
            layouts.Add(piece.Layout);
        }

        Take(first);
        while (pulls.Count > 0)
        {
            var (next, pull) = pulls.MaxBy(pull => pull.Value / pull.Key.Shreds.Length);
            pulls.Remove(next);
            if (pull < LeastPullToJoin)
            {
                break;
            }

            if (!next.IsTaken && _division.HasRoom(layouts, next.Layout))
            {
                Take(next);
                AddPulls(next, pulls);
            }
        }

        // An empty page gives one that is searched alone room to fall apart.
        if (pieces.Count == 1 && _pieces.FindLast(piece => piece is { Shreds: [], IsTaken: false }) is { } empty)
        {
            Take(empty);
        }

        return [.. pieces];
    }
}
