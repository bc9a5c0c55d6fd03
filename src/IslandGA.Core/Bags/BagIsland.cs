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
    private readonly IDivision _division;
    private readonly SearchSettings _settings;
    private readonly int _id;
    private readonly PoseSet _bag;
    private Island? _island;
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
    public int Errand { get; private set; }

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
        _island is null || (Errand == 0 ? Best is not null : _island.Barrenness * Team >= _division.Effort.Patience);

    /// <summary>The share of sure joins in its best layout.</summary>
    public double SureShare() =>
        Puzzle.Judge.JoinsOf(Best!.Layout).Select(found => found.IsSure ? 1.0 : 0).DefaultIfEmpty().Average();

    /// <exception cref="InvalidDataException">The errand does not fit the bag.</exception>
    public void TurnTo(Errand errand)
    {
        _earlier = (Generations, Children);
        (Errand, Puzzle) = (errand.Number, _division.Narrowed(new Focus(_bag, errand.Shreds, errand.Format)));
        _island = new Island(
            Puzzle.Breeding,
            _settings with
            {
                Seed = Rng.Mix(_settings.Seed) + (ulong)errand.Number,
            },
            _id
        );
        _island.Admit(Puzzle.Unpack(errand.Start) ?? throw new InvalidDataException("An errand has no layout."));
        CostOfRest = errand.CostOfBag - _island.Best!.Cost;
    }

    public IEnumerable<Individual> Elite(int count) => _island?.Elite(count) ?? [];

    public Brood Breed(CancellationToken interrupt) => _island!.Breed(interrupt);

    public void Settle(Brood brood, CancellationToken interrupt) => _island!.Settle(brood, interrupt);

    public bool Admit(Layout layout) => _island?.Admit(layout) is true;
}

/// <summary>A focus as an island is sent to it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Start">The pieces as they lie, packed.</param>
internal sealed record Errand(int Number, int[] Shreds, PageFormat Format, byte[] Start, long CostOfBag);
