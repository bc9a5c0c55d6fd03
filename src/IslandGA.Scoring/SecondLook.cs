using System.Collections.Concurrent;
using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Networks;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring;

/// <summary>Shows the joins that are still in doubt to the network that sees both sides at once.</summary>
/// <param name="letters">Finds the shift at which each pair is looked at.</param>
internal sealed class SecondLook(Axis axis, GreyImage[] images, Wear wear, ProductTerm letters)
{
    /// <summary>The pixels of edge that are looked at, at most. They take about a second.</summary>
    private const int MostPixels = 1_500_000;

    /// <summary>For each block of first images, the nats that speak for its joins beyond what was known.</summary>
    /// <param name="pairs">The most deserving first.</param>
    public ILookup<int, Correction> At(IEnumerable<(int First, int Second)> pairs, Allowance allowance)
    {
        var network = PairNetwork.Load(axis, wear);
        var corrections = new ConcurrentBag<Correction>();
        Parallel.ForEach(
            pairs.Take(MostPixels / images[0].Height).GroupBy(pair => pair.First, pair => pair.Second).ToArray(),
            Cores.OneThreadEach,
            () => network.NewActivations(images[0].Height),
            (seconds, _, activations) =>
            {
                var (first, ink) = (seconds.Key, new InkSums(images[seconds.Key]));
                foreach (var second in seconds.Where(_ => allowance.Spent < 1))
                {
                    var shift = wear.Shifts.MaxBy(shift => letters.Of(first, second, shift));
                    var nats = network.CorrectionOf(ink, new InkSums(images[second]), shift, activations);
                    corrections.Add(new Correction(first, second, nats));
                }

                return activations;
            },
            _ => { }
        );
        return corrections.ToLookup(correction => correction.First / ITerm.Block);
    }
}
