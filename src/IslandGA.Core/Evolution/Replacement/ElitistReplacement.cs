using IslandGA.Core.Populations;

namespace IslandGA.Core.Evolution.Replacement;

/// <summary>
/// The paper's replacement: the best share of the population lives on, and children replace all the rest.
/// </summary>
internal sealed class ElitistReplacement(Population population, double eliteShare) : IReplacement
{
    public int BroodSize(bool isFounding) =>
        isFounding
            ? population.Capacity
            : population.Capacity
                - Math.Clamp((int)Math.Round(eliteShare * population.Capacity), 1, population.Capacity - 1);

    public void MakeRoom(int children) => population.KeepBest(Math.Max(population.Capacity - children, 1));

    public bool Admit(Individual newcomer)
    {
        var isWelcome = population.Count < population.Capacity || newcomer.Cost < population[population.Count - 1].Cost;
        if (isWelcome)
        {
            population.KeepBest(population.Capacity - 1);
            population.Add(newcomer);
        }

        return isWelcome;
    }
}
