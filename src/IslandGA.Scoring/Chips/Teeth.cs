using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Keeping;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// What the shredder's tooth did to the ends. It leaves a point on one chip and a notch in the next, so chips that
/// point the same way went through it the same way up.
/// </summary>
internal sealed class Teeth
{
    /// <summary>In nats. Even a clear point may be an accident of tearing.</summary>
    private const float MostLeaning = 8;

    /// <summary>
    /// The usual chip must point by so many standard deviations for the ends to tell. Ends of no shape reach 1.1.
    /// </summary>
    private const float Telling = 1.7f;

    /// <summary>In pixels: outlines are no finer than this.</summary>
    private const float LeastNoise = 0.25f;

    /// <summary>In nats: a chip that leans so far points clearly.</summary>
    private const float Clear = 2;

    /// <summary>Fewer than one chip in so many may point against the rest by accident.</summary>
    private const int ChipsOfAccident = 10;

    /// <summary>One over the mean square of a straight point of height one, about its mean.</summary>
    private const int HeightOfPoint = 12;

    public Teeth(IReadOnlyList<GreyChip> chips)
    {
        // Both ends of a whole chip bulge the same way. Without teeth, the sizes of these sums are mostly their own
        // spread.
        static float BulgesOf(GreyChip chip) => BulgeOf(chip.Outline.Head) + BulgeOf(chip.Outline.Foot);
        var sizes = Array.ConvertAll(Basis.Among(chips), chip => (double)Math.Abs(BulgesOf(chip)));
        var (usual, noise) = ((float)sizes.Median(), Math.Max(LeastNoise, (float)Statistics.SpreadOf(sizes)));
        ArePointed = usual > Telling * noise;
        var scale = ArePointed ? 2 * usual / (noise * noise) : 0;
        Leanings = [.. chips.Select(chip => Math.Clamp(scale * BulgesOf(chip), -MostLeaning, MostLeaning))];
    }

    public bool ArePointed { get; }

    /// <summary>For each chip, the log odds that it points downwards.</summary>
    public float[] Leanings { get; }

    /// <summary>Whether the chips clearly do not all lie the same way up.</summary>
    public bool PointBothWays =>
        Math.Min(Leanings.Count(leaning => leaning > Clear), Leanings.Count(leaning => leaning < -Clear))
        > Leanings.Length / ChipsOfAccident;

    /// <summary>For each chip of a bag, by the teeth of its own shredder.</summary>
    public static float[] LeaningsOf(IReadOnlyList<GreyChip> chips)
    {
        var ofMakers = chips
            .GroupBy(chip => chip.Maker)
            .ToDictionary(own => own.Key, own => new Queue<float>(new Teeth([.. own]).Leanings));
        return [.. chips.Select(chip => ofMakers[chip.Maker].Dequeue())];
    }

    /// <summary>How far each column of an end lies below the end's mean.</summary>
    private static float[] ShapeOf(float[] end)
    {
        var shape = new float[end.Length];
        TensorPrimitives.Subtract(end, TensorPrimitives.Average<float>(end), shape);
        return shape;
    }

    /// <summary>The shape that the ends have in common, column by column.</summary>
    public static float[] UsualShape(IEnumerable<float[]> ends)
    {
        var shapes = ends.Select(ShapeOf).ToArray();
        return [.. Enumerable.Range(0, shapes[0].Length).Select(x => shapes.Select(shape => shape[x]).Median())];
    }

    /// <summary>How far the middle of an end lies below its corners.</summary>
    private static float BulgeOf(float[] end)
    {
        float PointAt(int x) => 0.5f - Math.Abs((((2 * x) + 1f) / end.Length) - 1);
        return ShapeOf(end).Select((drop, x) => drop * PointAt(x)).Sum() * HeightOfPoint / end.Length;
    }
}
