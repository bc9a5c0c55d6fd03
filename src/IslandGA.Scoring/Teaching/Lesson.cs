using IslandGA.Core;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Teaching;

/// <summary>What a network has made of a lesson.</summary>
/// <param name="Before">In nats: how surprising it found the true neighbour among the joins that were withheld.</param>
/// <param name="Network">The one from before, unless the lesson has made that less.</param>
internal sealed record Schooled(EdgeNetwork Network, float Before, float After)
{
    public bool HasGained => After < Before;
}

/// <summary>Teaches the networks a bag's own print and wear, from its sure joins.</summary>
internal sealed class Lesson(SureJoins joins, Allowance allowance, Headway headway, Rng random)
{
    private const float PeakRate = 0.003f;
    private const float WarmingSteps = 20;

    /// <summary>With three times as many steps the networks learn their joins by heart, and miss others.</summary>
    private const int JoinsOfStep = 22;

    private const int LeastSteps = 60;

    /// <summary>The batches of withheld joins that a network is checked on.</summary>
    private const int Checks = 24;

    /// <summary>The ends' network is smaller, and has fewer joins to learn from.</summary>
    private const int StepsOfSidesForEnds = 3;

    public (Schooled Sides, Schooled Ends) Teach(ChipNetworks networks)
    {
        var steps = Math.Max(LeastSteps, (joins.Taught.Sides.Length + joins.Taught.Ends.Length) / JoinsOfStep);
        headway.Expect(steps + (steps / StepsOfSidesForEnds));
        return (
            Teach(networks.Sides, EdgeBatch.OfSides, steps, allowance.Share(0.8)),
            Teach(networks.Ends, EdgeBatch.OfEnds, steps / StepsOfSidesForEnds, allowance.Share(1))
        );
    }

    private Schooled Teach(EdgeNetwork network, Func<KnownJoins, Rng, EdgeBatch> batchOf, int steps, Allowance time)
    {
        var pupil = network.Copy();
        Func<float> TeacherFor(Tower[] towers, Rng own)
        {
            var trainer = new EdgeTrainer(network.Shape, towers[0]);
            return () => trainer.Backpropagate(batchOf(joins.Taught, own));
        }

        var descent = new Descent([pupil.Tower], TeacherFor, random);
        for (var step = 0; Math.Max((float)step / steps, time.Spent) is < 1 and var progress; step++)
        {
            descent.Step(PeakRate * Descent.ShareOfPeak(step / WarmingSteps, progress));
            headway.Step();
        }

        var checks = Enumerable.Range(0, Checks).Select(_ => batchOf(joins.Withheld, random)).ToArray();
        var losses = new[] { network, pupil }
            .AsParallel()
            .AsOrdered()
            .Select(one => checks.Average(new EdgeTrainer(one.Shape, one.Tower).LossIn))
            .ToArray();
        return new Schooled(losses[1] < losses[0] ? pupil : network, losses[0], losses[1]);
    }
}
