using IslandGA.Core;

namespace IslandGA.Scoring.Networks;

/// <summary>Draws training examples. Any line through a shred is a cut whose two sides truly belong together.</summary>
/// <param name="wear">The examples are worn in the same way.</param>
internal sealed class CutSampler(IReadOnlyList<InkSums> shreds, View view, Wear wear, Rng random) : ICutSampler
{
    public void Draw(Span<float> before, Span<float> after)
    {
        while (true)
        {
            var shred = shreds[random.Next(shreds.Count)];
            var top = random.Next(shred.Height - view.CropLength + 1);
            var gap =
                wear.IsRough ? random.Next(wear.Loss + 3)
                : wear.Loss == 0 ? 0
                : wear.Loss - 1 + random.Next(3);
            gap = Math.Min(gap, shred.Width - (2 * view.Depth));
            var cut = view.Depth + random.Next(shred.Width - (2 * view.Depth) - gap + 1);

            // Bare paper teaches little, so most such examples are drawn again.
            if (
                shred.Mean(cut - view.Depth, top, cut + gap + view.Depth, top + view.CropLength) > 0.02f
                || random.Chance(wear.IsRough ? 0.04 : 0.15)
            )
            {
                var stray =
                    wear.IsRough ? 3
                    : wear == default ? 1
                    : 2;
                view.Read(shred, cut, -1, top, before);
                view.Read(shred, cut + gap, 1, top + (stray == 1 ? 0 : random.Next(stray) - random.Next(stray)), after);
                Fray(before);
                Fray(after);
                return;
            }
        }
    }

    /// <summary>A tear lifts the printed layer off the paper near the edge, and the edge itself casts specks of shadow.</summary>
    private void Fray(Span<float> input)
    {
        if (!wear.IsRough || view.IsCoarse)
        {
            return;
        }

        var (depth, faintness, shadow) = (
            Math.Min(random.Next(4), view.Channels),
            random.NextFraction(),
            random.Between(-0.3f, 0.8f)
        );
        for (var start = 0; start < input.Length; start += view.Channels)
        {
            for (var band = 0; band < depth; band++)
            {
                input[start + band] *= faintness;
            }

            var speck = Math.Max(shadow, 0) * random.NextFraction();
            input[start] += speck;
            input[start + Math.Min(1, view.Channels - 1)] += speck * random.NextFraction();
        }
    }
}
