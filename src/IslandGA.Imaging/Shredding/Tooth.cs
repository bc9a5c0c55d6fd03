using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>The teeth of one shredder, which chop its strips.</summary>
/// <param name="Way">1 if they leave the point at a chip's foot, and -1 if at its head.</param>
/// <param name="Roundness">1 for a point with straight flanks, and 2 for a round one.</param>
/// <param name="Lean">In widths: how far the point lies off the middle of the strip.</param>
/// <param name="Lip">The bare lips of its ends, against the paper that they lose.</param>
internal sealed record Tooth(int Way, float Roundness, float Lean, float Lip)
{
    public static readonly Tooth Usual = new(Way: 1, Roundness: 1.5f, Lean: 0, Lip: 0.75f);

    public static Tooth Any(Rng random) =>
        new(random.Chance(0.5) ? 1 : -1, random.Between(1, 2), 0.06f * random.NextGaussian(), random.Between(0, 1.5f));

    /// <summary>The shape of one stroke about its mean. The strip lies in the middle of so many columns.</summary>
    public float[] Stroke(int columns, float width, Roughness rough, Rng random)
    {
        var tip = (columns / 2f) + (width * (Lean + (1.6f * rough.Rip * random.NextGaussian())));
        var height = Way * rough.Point * width * Math.Max(0, 1 + (5 * rough.Rip * random.NextGaussian()));
        var slope = 2 * rough.Rip * random.NextGaussian();
        float At(int x)
        {
            var flank = MathF.Pow(Math.Min(1, 2 * Math.Abs(x - tip) / width), Roundness);
            return (height * ((1 / (1 + Roundness)) - flank)) + (slope * (x - (columns / 2f)));
        }

        return [.. Enumerable.Range(0, columns).Select(At)];
    }
}
