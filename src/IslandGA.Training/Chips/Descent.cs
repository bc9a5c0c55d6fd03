using IslandGA.Core;
using IslandGA.Scoring.Networks;
using IslandGA.Training.Practice;

namespace IslandGA.Training.Chips;

/// <summary>Trains some towers from random weights. Each step learns from two batches, on a thread each.</summary>
internal static class Descent
{
    private const int Threads = 2;
    private const int StepsOfReport = 500;
    private const float WarmingSteps = 400;

    /// <summary>At three times this rate, the network for long edges falls silent for good.</summary>
    private const float PeakRate = 0.006f;

    /// <param name="lessonFor">
    /// Makes what adds one batch's gradients to replicas of the towers, and returns its loss.
    /// </param>
    public static void Run(
        string name,
        Tower[] towers,
        Func<Tower[], Rng, Func<float>> lessonFor,
        int steps,
        Workshop workshop
    )
    {
        var random = new Rng(1);
        Array.ForEach(towers, tower => tower.Randomize(random));
        var replicas = Enumerable
            .Range(0, Threads)
            .Select(_ => Array.ConvertAll(towers, tower => tower.Replica()))
            .ToArray();
        var lessons = Array.ConvertAll(replicas, replica => lessonFor(replica, new Rng(random.NextBits())));
        var parameters = towers.SelectMany(tower => tower.Parameters).ToArray();
        float Step(int step)
        {
            var losses = new float[Threads];
            Cores.ForEach(Threads, thread => losses[thread] = lessons[thread]());
            foreach (var (tower, replica) in replicas.SelectMany(replica => towers.Zip(replica)))
            {
                tower.TakeGradientsOf(replica);
            }

            Cores.ForEach(parameters.Length, parameter => parameters[parameter].Descend(RateAt(step, steps)));
            return losses.Average();
        }

        foreach (var losses in Enumerable.Range(0, steps).Select(Step).Chunk(StepsOfReport))
        {
            workshop.Report($"{name}: loss {losses.Average():0.0000}");
            workshop.Save(name, towers);
        }
    }

    private static float RateAt(int step, int steps)
    {
        var warming = 0.1f + (step / WarmingSteps);
        var cooling = 1.3f * (1.01f - ((float)step / steps));
        return PeakRate * Math.Min(Math.Min(warming, 1), cooling);
    }
}
