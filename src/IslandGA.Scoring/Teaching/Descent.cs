using IslandGA.Core;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Teaching;

/// <summary>
/// Trains some towers. Each step learns from two batches, so the result is the same on any number of cores.
/// </summary>
internal sealed class Descent
{
    private const int Threads = 2;

    private readonly Tower[] _towers;
    private readonly Tower[][] _replicas;
    private readonly Func<float>[] _teachers;
    private readonly Parameter[] _parameters;

    /// <param name="teacherFor">
    /// Makes what adds one batch's gradients to replicas of the towers, and returns its loss.
    /// </param>
    public Descent(Tower[] towers, Func<Tower[], Rng, Func<float>> teacherFor, Rng random)
    {
        _towers = towers;
        _replicas = [.. Enumerable.Range(0, Threads).Select(_ => Array.ConvertAll(towers, tower => tower.Replica()))];
        _teachers = Array.ConvertAll(_replicas, replica => teacherFor(replica, new Rng(random.NextBits())));
        _parameters = [.. towers.SelectMany(tower => tower.Parameters)];
    }

    /// <summary>The share of its peak that the rate has. It rises at first, and falls to nothing at the end.</summary>
    /// <param name="warming">The share of the rise that is over.</param>
    /// <param name="progress">The share of all training that is.</param>
    public static float ShareOfPeak(float warming, float progress) =>
        Math.Min(Math.Min(0.1f + warming, 1), 1.3f * (1.01f - progress));

    /// <summary>Returns the loss.</summary>
    public float Step(float rate)
    {
        var losses = new float[Threads];
        Cores.ForEach(Threads, thread => losses[thread] = _teachers[thread]());
        foreach (var (tower, replica) in _replicas.SelectMany(replica => _towers.Zip(replica)))
        {
            tower.TakeGradientsOf(replica);
        }

        Cores.ForEach(_parameters.Length, parameter => _parameters[parameter].Descend(rate));
        return losses.Average();
    }
}
