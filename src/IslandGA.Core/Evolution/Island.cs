using IslandGA.Core.Evolution.Mutations;
using IslandGA.Core.Evolution.Replacement;
using IslandGA.Core.Layouts;
using IslandGA.Core.Populations;

namespace IslandGA.Core.Evolution;

/// <summary>One population and its genetic algorithm.</summary>
internal sealed class Island : IIsland
{
    /// <summary>
    /// A duplicate shows that the islands have run out of ideas, and counts as this many more barren children.
    /// </summary>
    private const int WeightOfDuplicate = 4;

    private readonly IBreeding _breeding;
    private readonly Rng _random;
    private readonly Population _population;
    private readonly IStart[] _starts;
    private readonly ICrossover[] _crossovers;
    private readonly Mutation _mutation;
    private readonly IPolisher? _polisher;
    private readonly IReplacement _replacement;
    private int _founders;
    private long _childrenAtLastGain;
    private long _duplicatesSinceGain;

    public Island(IBreeding breeding, SearchSettings settings, int id)
    {
        _breeding = breeding;
        _random = new Rng(Rng.Mix(settings.Seed) + (ulong)id);
        _population = new Population(settings.Population);
        _starts = breeding.Starts(settings.Starts);
        _crossovers = breeding.Crossovers(settings.Crossovers);
        _mutation = settings.Mutation;
        _polisher = settings.Polish ? breeding.NewPolisher() : null;
        _replacement =
            settings.Replacement == ReplacementKind.Elitist
                ? new ElitistReplacement(_population, settings.Elite)
                : new CrowdingReplacement(_population);
    }

    public long Generations { get; private set; }

    public long Children { get; private set; }

    public Individual? Best => _population.Count == 0 ? null : _population[0];

    public double MeanCost => _population.MeanCost;

    public double Diversity => _population.Diversity;

    /// <summary>How much has been bred since the last gain.</summary>
    public long Barrenness => Children - _childrenAtLastGain + (WeightOfDuplicate * _duplicatesSinceGain);

    public bool HasConverged => Barrenness > _breeding.PatienceAfter(_childrenAtLastGain);

    /// <summary>
    /// Without a crossover, every child is built from nothing: the search is then restarted local search.
    /// </summary>
    private bool IsFounding => _founders < _population.Capacity || _population.Count == 0 || _crossovers.Length == 0;

    public IEnumerable<Individual> Elite(int count) =>
        Enumerable.Range(0, Math.Min(count, _population.Count)).Select(rank => _population[rank]);

    public Brood Breed(CancellationToken interrupt)
    {
        var size = _replacement.BroodSize(IsFounding);
        var brood = new Brood(_breeding.Keys, size) { BestCost = Best?.Cost ?? long.MaxValue };
        do
        {
            if (IsFounding)
            {
                brood.Add(_starts[_founders++ % _starts.Length].Build(_random), null);
            }
            else
            {
                var (mother, father) = _population.PickParents(_random);
                var child = _crossovers[_random.Next(_crossovers.Length)].Cross(mother, father, _random);
                _mutation.Apply(child, _random);
                brood.Add(child, mother);
            }
        } while (brood.Children.Count < size && !interrupt.IsCancellationRequested);
        return brood;
    }

    public void Settle(Brood brood, CancellationToken interrupt)
    {
        _duplicatesSinceGain += brood.Duplicates;
        _replacement.MakeRoom(brood.Children.Count);
        for (var index = 0; index < brood.Children.Count; index++)
        {
            if (!interrupt.IsCancellationRequested)
            {
                _polisher?.Polish(brood.Children[index], brood.Mothers[index]?.Neighbours);
            }

            Children++;
            Admit(brood.Children[index]);
        }

        Generations++;
    }

    public bool Admit(Layout layout)
    {
        var newcomer = _breeding.Costed(layout);
        if (Best is null || newcomer.Cost <= Best.Cost - _breeding.LeastGain)
        {
            (_childrenAtLastGain, _duplicatesSinceGain) = (Children, 0);
        }

        return _replacement.Admit(newcomer);
    }
}
