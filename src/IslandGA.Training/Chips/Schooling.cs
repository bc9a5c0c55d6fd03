using IslandGA.Core;
using IslandGA.Scoring.Networks;
using IslandGA.Scoring.Teaching;
using IslandGA.Training.Practice;

namespace IslandGA.Training.Chips;

/// <summary>Trains some towers from random weights, and saves them as it goes.</summary>
internal static class Schooling
{
    private const int StepsOfReport = 500;
    private const float WarmingSteps = 400;

    /// <summary>At three times this rate, the network for long edges falls silent for good.</summary>
    private const float PeakRate = 0.006f;

    /// <param name="teacherFor">As <see cref="Descent"/> takes it.</param>
    public static void Run(
        string name,
        Tower[] towers,
        Func<Tower[], Rng, Func<float>> teacherFor,
        int steps,
        Workshop workshop
    )
    {
        var random = new Rng(1);
        Array.ForEach(towers, tower => tower.Randomize(random));
        var descent = new Descent(towers, teacherFor, random);
        float Step(int step) => descent.Step(PeakRate * Descent.ShareOfPeak(step / WarmingSteps, (float)step / steps));

        foreach (var losses in Enumerable.Range(0, steps).Select(Step).Chunk(StepsOfReport))
        {
            workshop.Report($"{name}: loss {losses.Average():0.0000}");
            workshop.Save(name, towers);
        }
    }
}
