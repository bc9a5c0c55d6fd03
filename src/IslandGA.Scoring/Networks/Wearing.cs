using IslandGA.Core;

namespace IslandGA.Scoring.Networks;

/// <summary>Wears a training example as the real cuts are worn.</summary>
internal static class Wearing
{
    /// <summary>The pixels that are missing at one cut.</summary>
    public static int GapOf(Wear wear, Rng random) =>
        wear switch
        {
            { IsRough: true } => random.Next(wear.Loss + 3),
            { Loss: 0 } => 0,
            _ => wear.Loss - 1 + random.Next(3),
        };

    /// <summary>The pixels by which the two sides of one cut are out of line.</summary>
    public static int StrayOf(Wear wear, Rng random)
    {
        var most = wear.IsRough ? 2 : 1;
        return wear == default ? 0 : random.Next(most + 1) - random.Next(most + 1);
    }

    /// <summary>
    /// A tear lifts the printed layer off the paper near the edge, and the edge itself casts specks of shadow.
    /// </summary>
    public static void Fray(Span<float> input, View view, Wear wear, Rng random)
    {
        if (!wear.IsRough || view.IsCoarse)
        {
            return;
        }

        var depth = Math.Min(random.Next(4), view.Bands);
        var faintness = random.NextFraction();
        var shadow = Math.Max(random.Between(-0.3f, 0.8f), 0);
        for (var start = 0; start < input.Length; start += view.Channels)
        {
            for (var band = 0; band < depth; band++)
            {
                input[start + band] *= faintness;
            }

            var speck = shadow * random.NextFraction();
            input[start] += speck;
            input[start + Math.Min(1, view.Bands - 1)] += speck * random.NextFraction();
        }
    }
}
