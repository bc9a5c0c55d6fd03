using System.Numerics.Tensors;
using IslandGA.Core;

namespace IslandGA.Imaging.Strips;

/// <summary>
/// How far each part of each strip must move up or down for the lines of text to run on and lie level. Strips stretch,
/// so the shift at a seam is followed from stretch to stretch. The errors of the seams add up to a slant or a wave,
/// which is then taken out by the lines themselves.
/// </summary>
internal sealed class StripAlignment
{
    /// <summary>In pixels: two or three lines of text.</summary>
    private const int Stretch = 100;

    /// <summary>In pixels: how far a stretch may lie off the shift of its whole seam.</summary>
    private const int MostDrift = 10;

    /// <summary>
    /// What a change of one pixel between two stretches costs, as a share of the usual stretch's agreement.
    /// </summary>
    private const float Stiffness = 0.2f;

    /// <summary>A slant changes far more slowly down the page.</summary>
    private const float StiffnessOfLevels = 0.5f;

    /// <summary>The steepest slant that is taken out.</summary>
    private const double MostSlope = 0.04;

    /// <summary>A strip is levelled against those before it, each counting for this share of the next.</summary>
    private const float Memory = 0.8f;

    /// <summary>For each strip and stretch, how far below a row of the page its pixels lie.</summary>
    private readonly float[][] _sinks;
    private readonly float[][] _levels;

    /// <param name="strips">Rectangles, from left to right.</param>
    /// <param name="slack">In pixels: how far neighbours are thought to be out of line.</param>
    public StripAlignment(Picture[] strips, int slack)
    {
        var stretches = (strips.Max(strip => strip.Height) / Stretch) + 1;
        _sinks = [.. strips.Select(_ => new float[stretches])];
        var seams = strips
            .Zip(strips.Skip(1))
            .AsParallel()
            .AsOrdered()
            .Select(pair => new Seam(pair.First, pair.Second))
            .ToArray();
        var usualShift = UsualShiftOf(seams, slack);
        var shiftsOfSeams = seams
            .AsParallel()
            .AsOrdered()
            .Select(seam => ShiftsAlong(seam, seam.BestShift(slack, usualShift), stretches));
        foreach (var (seam, shifts) in shiftsOfSeams.ToArray().Index())
        {
            TensorPrimitives.Add(_sinks[seam], shifts, _sinks[seam + 1]);
        }

        Centre(_sinks);
        _levels = Levels(strips);
    }

    /// <summary>The most that any pixel moves.</summary>
    public int Reach =>
        (int)MathF.Ceiling(_sinks.Max(sinks => sinks.Max(MathF.Abs)) + _levels.Max(levels => levels.Max(MathF.Abs)));

    /// <summary>How far below a row of the page a strip's pixels lie, so that its seams fit.</summary>
    public float SinkOf(int strip, int y) => RowProfile.Between(_sinks[strip], ((float)y / Stretch) - 0.5f);

    /// <summary>
    /// How much further they do so that the lines are level. It runs on smoothly from strip to strip.
    /// </summary>
    /// <returns>At its left edge, its middle and its right edge.</returns>
    public float[] LevelsOf(int strip, int y)
    {
        float At(int other) =>
            RowProfile.Between(_levels[Math.Clamp(other, 0, _levels.Length - 1)], ((float)y / Stretch) - 0.5f);
        return [(At(strip - 1) + At(strip)) / 2, At(strip), (At(strip) + At(strip + 1)) / 2];
    }

    /// <summary>Moves each stretch of all strips alike, so that the page as a whole stays where it is.</summary>
    private static void Centre(float[][] sinks)
    {
        var means = sinks[0].Select((_, stretch) => sinks.Average(strip => strip[stretch])).ToArray();
        Array.ForEach(sinks, strip => TensorPrimitives.Subtract(strip, means, strip));
    }

    /// <summary>
    /// How far out of line the usual seam is. Lines of text repeat, so a seam far beyond that has slipped by a line.
    /// </summary>
    private static int UsualShiftOf(Seam[] seams, int slack) =>
        seams.Select(seam => seam.BestShift(slack, slack)).OfType<int>().Select(Math.Abs).Median();

    /// <param name="whole">The shift of the seam as a whole, if it has one.</param>
    private static float[] ShiftsAlong(Seam seam, int? whole, int stretches)
    {
        if (whole is null)
        {
            return new float[stretches];
        }

        var shifts = Enumerable.Range(whole.Value - MostDrift, (2 * MostDrift) + 1).ToArray();
        float[] AgreementsIn(int stretch) =>
            Array.ConvertAll(shifts, shift => seam.Agreement(shift, stretch * Stretch, (stretch + 1) * Stretch));
        var path = PathThrough([.. Enumerable.Range(0, stretches).Select(AgreementsIn)], Stiffness);
        return RowProfile.Smoothed(Array.ConvertAll(path, step => (float)shifts[step]));
    }

    private static int[] PathThrough(float[][] agreements, float stiffness) =>
        SmoothestPath.Through(agreements, stiffness * agreements.Average(stretch => stretch.Max()));

    private float[][] Levels(Picture[] strips)
    {
        var (lines, levels) = (new float[strips.Max(strip => strip.Height)], new List<float[]>());
        foreach (var (index, strip) in strips.Index())
        {
            var own = RowProfile.Of(strip, 0, strip.Width);
            var last = levels.LastOrDefault() ?? new float[_sinks[0].Length];
            float RowAt(float[] level, int y) =>
                RowProfile.Between(own, y + SinkOf(index, y) + RowProfile.Between(level, ((float)y / Stretch) - 0.5f));
            float[] profile = [.. Enumerable.Range(0, lines.Length).Select(y => RowAt(last, y))];
            var steps = StepsOnto(lines, profile, (int)Math.Ceiling(MostSlope * strip.Width));
            levels.Add([.. last.Zip(steps, (level, step) => level + step)]);
            for (var y = 0; y < lines.Length; y++)
            {
                lines[y] = (Memory * lines[y]) + RowAt(levels[^1], y);
            }
        }

        var smoothed = levels[0]
            .Select((_, stretch) => RowProfile.Smoothed([.. levels.Select(level => level[stretch])]))
            .ToArray();
        float[][] ofStrips = [.. strips.Select((_, strip) => Array.ConvertAll(smoothed, stretch => stretch[strip]))];
        Centre(ofStrips);
        return ofStrips;
    }

    /// <summary>For each stretch, how far below the lines so far those of the next strip lie.</summary>
    private float[] StepsOnto(float[] lines, float[] profile, int most)
    {
        var steps = Enumerable.Range(-most, (2 * most) + 1).ToArray();
        var best = steps.Max(step => RowProfile.Agreement(lines, profile, step));
        if (best <= Seam.LeastAgreement * RowProfile.MostAgreement(lines, profile))
        {
            return new float[_sinks[0].Length];
        }

        float[] AgreementsIn(int stretch) =>
            Array.ConvertAll(steps, step =>
                RowProfile.Agreement(lines, profile, step, stretch * Stretch, (stretch + 1) * Stretch)
            );
        var path = PathThrough([.. _sinks[0].Select((_, stretch) => AgreementsIn(stretch))], StiffnessOfLevels);
        return RowProfile.Smoothed(RowProfile.Smoothed(Array.ConvertAll(path, step => (float)steps[step])));
    }
}
