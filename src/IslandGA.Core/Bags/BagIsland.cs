using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Bags;

/// <summary>
/// An island for many pages. It runs the ordinary genetic algorithm on whichever focus it is sent to, so a child's
/// work, and its key in the archive, do not grow with the bag. Its layouts are those of that focus.
/// </summary>
internal sealed class BagIsland : IIsland
{
    /// <summary>
    /// The share of its patience that a focus gets if its pieces have all been tried, but not together.
    /// </summary>
    private const double LeastPatience = 0.25;

    private readonly IDivision _division;
    private readonly SearchSettings _settings;
    private readonly int _id;
    private readonly PoseSet _bag;
    private Island? _island;
    private (Errand Errand, Focus Focus)? _at;
    private double _patience;
    private (long Generations, long Children) _earlier;

    /// <param name="isFounder">
    /// Whether the bag has no layout yet. The island then merges one from single shreds.
    /// </param>
    public BagIsland(IPuzzle bag, SearchSettings settings, int id, bool isFounder)
    {
        (Puzzle, _bag, _division, _id) = (bag, bag.Poses, bag.NewDivision(), id);
        var population = Math.Min(settings.Population, _division.Effort.Population);
        _settings = settings with { Population = population, Starts = StartKinds.Fragments };
        _island = isFounder ? new Island(bag.Breeding, _settings with { Population = 1, Polish = false }, id) : null;
    }

    /// <summary>The number of its errand; zero before the first.</summary>
    public int Errand => _at?.Errand.Number ?? 0;

    /// <inheritdoc cref="Bags.Errand.Era"/>
    public int Era => _at?.Errand.Era ?? 0;

    /// <summary>The islands that share the focus, this one included.</summary>
    public int Team { get; set; } = 1;

    /// <summary>That of the focus, or of the whole bag before the first.</summary>
    public IPuzzle Puzzle { get; private set; }

    /// <summary>What the rest of the bag cost when the errand was given.</summary>
    public long CostOfRest { get; private set; }

    public long Generations => _earlier.Generations + (_island?.Generations ?? 0);

    public long Children => _earlier.Children + (_island?.Children ?? 0);

    public Individual? Best => _island?.Best;

    public double MeanCost => CostOfRest + (_island?.MeanCost ?? 0);

    public double Diversity => _island?.Diversity ?? 0;

    /// <summary>It then waits for its next errand.</summary>
    public bool HasConverged =>
        _island is null || (Errand == 0 ? Best is not null : _island.Barrenness * Team >= _patience);

    /// <summary>The share of sure joins in its best layout.</summary>
    public double SureShare() =>
        Puzzle.Judge.JoinsOf(Best!.Layout).Select(found => found.IsSure ? 1.0 : 0).DefaultIfEmpty().Average();

    /// <summary>Those that the archive may know.</summary>
    /// <exception cref="InvalidDataException">The errand does not fit the bag.</exception>
    public Layout[] PiecesAt(Errand errand)
    {
        var focus = new Focus(_bag, errand.Shreds, errand.Format);
        return PiecesOf(StartOf(errand, focus), focus);
    }

    /// <summary>
    /// Those that it began with, and those that it has made of them. The bag keeps the ones or the others.
    /// </summary>
    public Layout[] PiecesSearched() =>
        _at is var (errand, focus) ? [.. PiecesAt(errand), .. PiecesOf(Best!.Layout, focus)] : [];

    /// <param name="tried">Among <see cref="PiecesAt"/>.</param>
    /// <exception cref="InvalidDataException">The errand does not fit the bag.</exception>
    public void TurnTo(Errand errand, params Layout[] tried)
    {
        var focus = new Focus(_bag, errand.Shreds, errand.Format);
        bool IsWhole(Layout piece) => piece.Cells.Length == errand.Shreds.Length;
        bool IsInherited(Layout piece) =>
            !IsWhole(piece) && piece.Cells.Select(_bag.ShredOf).Any(errand.Inherited.Contains);

        Layout[] known = Array.Find(tried, IsWhole) is { } whole
            ? [whole]
            : [.. tried.Where(piece => !IsInherited(piece)), .. PiecesAt(errand).Where(IsInherited)];
        (_earlier, _at, Puzzle) = ((Generations, Children), (errand, focus), _division.Narrowed(focus, known));
        var untried = 1 - ((double)known.Sum(piece => piece.Cells.Length) / errand.Shreds.Length);
        _patience = Array.Exists(tried, IsWhole) ? 0 : Math.Max(untried, LeastPatience) * _division.Effort.Patience;
        _island = new Island(
            Puzzle.Breeding,
            _settings with
            {
                Seed = Rng.Mix(_settings.Seed) + (ulong)errand.Number,
            },
            _id
        );
        _island.Admit(StartOf(errand, focus));
        CostOfRest = errand.CostOfBag - _island.Best!.Cost;
    }

    public IEnumerable<Individual> Elite(int count) => _island?.Elite(count) ?? [];

    public Brood Breed(CancellationToken interrupt) => _island!.Breed(interrupt);

    public void Settle(Brood brood, CancellationToken interrupt) => _island!.Settle(brood, interrupt);

    public bool Admit(Layout layout) => _island?.Admit(layout) is true;

    private Layout StartOf(Errand errand, Focus focus) =>
        _division.Unpack(errand.Start, focus) ?? throw new InvalidDataException("An errand has no layout.");

    /// <summary>The focus as a whole counts as one too.</summary>
    private Layout[] PiecesOf(Layout layout, Focus focus)
    {
        var whole = focus.Outer(layout);
        var pieces = _division.PiecesOf(whole);
        return Array.FindAll(pieces.Length > 1 ? [whole, .. pieces] : pieces, _division.IsWorthRemembering);
    }
}

/// <summary>A focus as an island is sent to it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Start">The pieces as they lie, packed.</param>
internal sealed record Errand(int Number, int[] Shreds, PageFormat Format, byte[] Start, long CostOfBag)
{
    /// <summary>
    /// How often the search has started over with nothing left to try. What was tried before then counts no more.
    /// </summary>
    public int Era { get; init; }

    /// <summary>
    /// One shred of each piece that an earlier job has searched as it is, of which the archive knows nothing.
    /// </summary>
    public int[] Inherited { get; init; } = [];
}
