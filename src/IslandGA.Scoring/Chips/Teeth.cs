using System.Numerics.Tensors;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// What the shredder's tooth did to the ends. It leaves a point on one chip and a notch in the next, so chips that point
/// the same way went through it the same way up.
/// </summary>
internal sealed class Teeth
{
    /// <summary>In nats. Even a clear point may be an accident of tearing.</summary>
    private const float MostLeaning = 8;

    /// <summary>The usual chip must point this many standard deviations clearer than chance for the ends to tell anything.</summary>
    private const float Telling = 2;

    /// <summary>In pixels: outlines are no finer than this.</summary>
    private const float LeastNoise = 0.25f;

    public Teeth(IReadOnlyList<GreyChip> chips)
    {
        // Both ends of a whole chip bulge the same way, so their difference is noise and their sum tells the way.
        var bulges = chips.Select(chip => (Head: BulgeOf(chip.Head), Foot: BulgeOf(chip.Foot))).ToArray();
        var usual = Median(bulges.Select(bulge => Math.Abs(bulge.Head + bulge.Foot)));
        var noise = Math.Max(LeastNoise, 1.5f * Median(bulges.Select(bulge => Math.Abs(bulge.Head - bulge.Foot))));
        ArePointed = usual > Telling * noise;
        var scale = ArePointed ? usual / (noise * noise) : 0;
        Leanings = Array.ConvertAll(bulges, bulge => Math.Clamp(scale * (bulge.Head + bulge.Foot), -MostLeaning, MostLeaning));
    }

    public bool ArePointed { get; }

    /// <summary>For each chip, the log odds that it points downwards.</summary>
    public float[] Leanings { get; }

    /// <summary>Whether the chips clearly do not all lie the same way up.</summary>
    public bool PointBothWays =>
        Math.Min(Leanings.Count(leaning => leaning > 2), Leanings.Count(leaning => leaning < -2)) > Leanings.Length / 10;

    /// <summary>How far each column of an end lies below the end's mean.</summary>
    public static float[] ShapeOf(float[] end)
    {
        var shape = new float[end.Length];
        TensorPrimitives.Subtract(end, TensorPrimitives.Average<float>(end), shape);
        return shape;
    }

    /// <summary>The shape that the ends have in common, column by column.</summary>
    public static float[] UsualShape(IEnumerable<float[]> ends)
    {
        var shapes = ends.Select(ShapeOf).ToArray();
        return [.. Enumerable.Range(0, shapes[0].Length).Select(x => Median(shapes.Select(shape => shape[x])))];
    }

    private static float Median(IEnumerable<float> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    /// <summary>How far the middle of an end lies below its corners.</summary>
    private static float BulgeOf(float[] end)
    {
        var shape = ShapeOf(end);
        return shape.Select((drop, x) => drop * (0.5f - Math.Abs(((2 * x) + 1f) / end.Length - 1))).Sum() * 12 / end.Length;
    }
}
