using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Imaging.Shredding;
using IslandGA.Scoring;

namespace IslandGA.Training.Practice;

/// <summary>What printing, paper and a scanner do to a page that has been drawn perfectly.</summary>
internal static class Ageing
{
    /// <summary>
    /// The share of pages that stay as they were drawn, and of the others the share scanned in black and white.
    /// </summary>
    private const double Pristine = 0.12;
    private const double BlackAndWhite = 0.45;

    /// <summary>The shares of handled pages that may be blurred, and that have faded.</summary>
    private const double Soft = 0.4;
    private const double Faded = 0.3;

    /// <summary>
    /// Each row of noise is a random stretch of so many draws, which is far quicker than drawing all.
    /// </summary>
    private const int NoiseLength = 200_000;

    public static GreyImage Aged(GreyImage page, Rng random)
    {
        if (random.Chance(Pristine))
        {
            return page;
        }

        var light = Array.ConvertAll(page.Pixels, grey => grey / 255f);
        Blur(light, page.Width, random.Between(0, 0.33f));
        AddNoise(light, page.Width, random, strength: random.Between(0, 0.5f), blur: 0.3f, onlyOnInk: true);
        var greys = random.Chance(BlackAndWhite)
            ? ScannedInBlackAndWhite(light, page.Width, random)
            : ScannedInGrey(light, page.Width, random);
        return new GreyImage(page.Width, page.Height, greys);
    }

    /// <summary>
    /// What use does to a sheet, and a poorer copy: soft strokes, ink that fades in places, and stains.
    /// </summary>
    public static GreyImage Handled(GreyImage page, Rng random)
    {
        var light = Array.ConvertAll(page.Pixels, grey => (float)grey);
        for (var pass = random.Chance(Soft) ? random.Next(4) : 0; pass > 0; pass--)
        {
            Blur(light, page.Width, 0.3f);
        }

        var paper = new PaperTone([page]).PaperOf(page);
        var (fading, staining) = (random.Chance(Faded) ? random.Between(0, 0.5f) : 0, random.Between(-0.06f, 0.06f));
        float[] Line(int length) => Wobble.Line(length, 1, random.Between(10, 200), random);
        var (across, down, aslant) = (Line(page.Width), Line(page.Height), Line(page.Width + page.Height));
        var handled = GreyImage.Filled(page.Width, page.Height, 0);
        for (var pixel = 0; pixel < light.Length; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, page.Width);
            var faded = float.Lerp(light[pixel], paper, Math.Min(0.8f, fading * (1 + (0.3f * across[x] * down[y]))));
            var stain = Math.Max(0, staining) * Math.Max(0, down[y] * aslant[x + y]);
            handled.Pixels[pixel] = byte.CreateSaturating(faded * (1 - stain));
        }

        return handled;
    }

    /// <summary>Where the threshold lies makes strokes break up or run together.</summary>
    private static byte[] ScannedInBlackAndWhite(float[] light, int width, Rng random)
    {
        AddNoise(light, width, random, strength: random.Between(0, 0.14f), blur: 0.2f, onlyOnInk: false);
        var threshold = random.Between(0.45f, 0.78f);
        return Array.ConvertAll(light, value => (byte)(value < threshold ? 0 : 255));
    }

    /// <summary>Ink and paper may lie beyond black and white, as a scanner clips them.</summary>
    private static byte[] ScannedInGrey(float[] light, int width, Rng random)
    {
        Blur(light, width, random.Between(0, 0.3f));
        var (strength, blur) = (random.Between(0, 0.05f), random.Between(0, 0.33f));
        AddNoise(light, width, random, strength, blur, onlyOnInk: false);
        var (ink, paper) = (random.Between(-40, 90), random.Between(200, 275));
        return Array.ConvertAll(light, value => byte.CreateSaturating(float.Lerp(ink, paper, value)));
    }

    /// <param name="share">How much of a pixel goes to each of its neighbours, across and then down.</param>
    private static void Blur(float[] values, int width, float share)
    {
        foreach (var step in (int[])[1, width])
        {
            var (sums, inner) = (new float[values.Length - (2 * step)], values.AsMemory(step..^step));
            TensorPrimitives.Add(values.AsSpan(..^(2 * step)), values.AsSpan(2 * step), sums);
            TensorPrimitives.Multiply(inner.Span, 1 - (2 * share), inner.Span);
            TensorPrimitives.MultiplyAdd(sums, share, inner.Span, inner.Span);
        }
    }

    private static void AddNoise(float[] light, int width, Rng random, float strength, float blur, bool onlyOnInk)
    {
        var draws = Enumerable.Range(0, NoiseLength).Select(_ => strength * random.NextGaussian()).ToArray();
        var noise = new float[light.Length];
        for (var row = 0; row < noise.Length; row += width)
        {
            draws.AsSpan(random.Next(NoiseLength - width), width).CopyTo(noise.AsSpan(row));
        }

        Blur(noise, width, blur);
        for (var pixel = 0; pixel < light.Length; pixel++)
        {
            light[pixel] += onlyOnInk ? noise[pixel] * (1 - light[pixel]) : noise[pixel];
        }
    }
}
