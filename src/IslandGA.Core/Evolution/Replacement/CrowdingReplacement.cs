using IslandGA.Core.Populations;

namespace IslandGA.Core.Evolution.Replacement;

/// <summary>
/// A newcomer competes with the member most like it, so that one good layout cannot crowd out all others.
/// </summary>
internal sealed class CrowdingReplacement(Population population) : IReplacement
{
    /// <summary>A small brood lets good children breed soon, and still fills a message to the archive.</summary>
    private const int MostChildren = 16;

    /// <summary>Layouts that differ in a smaller share of their edges than this are rivals for one place.</summary>
    private const float Niche = 0.05f;

    public int BroodSize(bool isFounding) => Math.Min(MostChildren, population.Capacity);

    public void MakeRoom(int children) { }

    public bool Admit(Individual newcomer)
    {
        if (population.Count < population.Capacity)
        {
            population.Add(newcomer);
            return true;
        }

        var worst = population.Count - 1;
        if (newcomer.Cost >= population[worst].Cost)
        {
            return false;
        }

        var (rival, least) = (0, double.MaxValue);
        for (var rank = 0; rank < population.Count; rank++)
        {
            if (population[rank].Neighbours.DistanceTo(newcomer.Neighbours) is var distance && distance < least)
            {
                (rival, least) = (rank, distance);
            }
        }

        if (newcomer.Cost >= population[rival].Cost)
        {
            if (least < Niche)
            {
                return false;
            }

            rival = worst;
        }

        population.Remove(rival);
        population.Add(newcomer);
        return true;
    }
}
