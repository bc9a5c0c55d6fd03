using System.Numerics.Tensors;
using IslandGA.Core;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Ruled paper: thin lines that run across most chips at one pitch. They fit every neighbour alike and so are no ink,
/// but they leave a join only a few offsets, and fix those to a pixel or two.
/// </summary>
internal sealed class RuledPaper
{
    /// <summary>So many chips tell whether the paper is ruled.</summary>
    private const int Sample = 48;

    /// <summary>In widths of a chip. Closer lines are those of print.</summary>
    private const float LeastPitch = 1.2f;

    /// <summary>The share of a chip's lines that must show for it to count towards ruled paper.</summary>
    private const float MostLines = 0.65f;

    /// <summary>A line's darkest specks are up to so many times as dark as it is on the whole.</summary>
    private const float Specks = 3;

    /// <summary>
    /// Of the pen's darkness. Ink that is fainter than the lines and than this is a stain, a crease or a torn fringe.
    /// </summary>
    private const float FaintestOfPen = 0.4f;

    /// <summary>The darkest share of all pixels that is taken to show the pen.</summary>
    private const double ShareOfPen = 0.002;

    /// <summary>A line's blurred edge reaches so many times as far as the line.</summary>
    private const float Halo = 1.5f;

    /// <summary>Fewer lines than this show no pitch.</summary>
    private const int LeastLines = 2;

    private readonly PaperTone _tone;

    /// <summary>In ink from 0 to 255: of the usual line, and of the pen.</summary>
    private readonly float _line;
    private readonly float _pen;

    private RuledPaper(PaperTone tone, float pitch, float line, float pen) =>
        (_tone, Pitch, _line, _pen) = (tone, pitch, line, pen);

    /// <summary>In pixels.</summary>
    public float Pitch { get; }

    /// <summary>Null unless most of the chips are ruled.</summary>
    public static RuledPaper? Of(IReadOnlyList<Func<GreyImage>> chips, PaperTone tone)
    {
        var inks = Array.ConvertAll(chips.Evenly(Sample), fetch => tone.InkOf(fetch()));
        var ridges = inks.AsParallel().AsOrdered().Select(ink => new Ridges(ink)).ToArray();
        if (PitchOf(ridges) is not { } pitch)
        {
            return null;
        }

        var combs = Array.ConvertAll(ridges, chip => CombOf(chip, pitch));
        var ruled = combs.Where(comb => comb.Lines.Length >= Math.Max(LeastLines, MostLines * comb.Expected)).ToArray();
        if (2 * ruled.Length <= combs.Count(comb => comb.Expected >= LeastLines))
        {
            return null;
        }

        var all = new Histogram();
        Array.ForEach(inks, ink => all.Add(ink.Pixels));
        var line = ruled.SelectMany(comb => comb.Lines).Select(one => one.Height).Median();
        return new RuledPaper(tone, pitch, line, pen: all.Quantile(1 - ShareOfPen));
    }

    /// <summary>Null for a chip that shows too few lines, as from the head of a page.</summary>
    public RuledLines? RulesOn(GreyImage chip)
    {
        var lines = CombOf(new Ridges(_tone.InkOf(chip)), Pitch).Lines;
        var weight = lines.Sum(line => line.Height);
        if (weight < _line / 2)
        {
            return null;
        }

        var shift = lines.Sum(line => line.Height * MathF.IEEERemainder(line.Row - lines[0].Row, Pitch)) / weight;
        var slope = lines.Sum(line => line.Height * line.Slope) / weight;
        return new RuledLines(Pitch, lines[0].Row + shift + 0.5f, slope);
    }

    /// <summary>
    /// The chip with paper in place of its lines and of all that is as faint. Darker strokes that cross them stay.
    /// </summary>
    public GreyImage Cleaned(GreyImage chip, RuledLines? rules)
    {
        var ink = _tone.InkOf(chip);
        var paper = (byte)_tone.PaperOf(chip);
        var onLine = Specks * _line;
        var elsewhere = Math.Min(onLine / 2, FaintestOfPen * _pen);
        bool IsOnLine(int pixel)
        {
            var (y, x) = Math.DivRem(pixel, chip.Width);
            var distance = rules?.DistanceOf((x + 0.5f) / chip.Width, y + 0.5f) ?? float.PositiveInfinity;
            return Math.Abs(distance) <= Halo * Ridges.Thickness * chip.Width;
        }

        var pixels = chip.Pixels.ToArray();
        for (var pixel = 0; pixel < pixels.Length; pixel++)
        {
            if (ink.Pixels[pixel] < elsewhere || (ink.Pixels[pixel] < onLine && IsOnLine(pixel)))
            {
                pixels[pixel] = paper;
            }
        }

        return new GreyImage(chip.Width, chip.Height, pixels);
    }

    /// <summary>
    /// The distance at which the chips' ridges repeat best. Null if the chips are too short to show any.
    /// </summary>
    private static float? PitchOf(Ridges[] chips)
    {
        const int Reach = 3;
        var least = (int)(LeastPitch * chips.Select(chip => chip.Width).Median());
        var most = chips.Select(chip => chip.Votes.Length).Median() / 2;
        float EchoAt(int lag) =>
            chips
                .Where(chip => chip.Votes.Length > lag)
                .Sum(chip => TensorPrimitives.Dot<float>(chip.Votes.AsSpan(lag), chip.Votes.AsSpan(..^lag)));
        if (least <= Reach || most <= least)
        {
            return null;
        }

        var best = Enumerable.Range(least, most - least).MaxBy(EchoAt);
        var near = Enumerable.Range(best - Reach, (2 * Reach) + 1).ToArray();
        return EchoAt(best) > 0 ? near.Sum(lag => lag * EchoAt(lag)) / near.Sum(EchoAt) : null;
    }

    /// <summary>
    /// Slides a comb of the pitch down a chip, and takes the lines that its teeth meet where they meet most.
    /// </summary>
    private static Comb CombOf(Ridges chip, float pitch)
    {
        const int Stretch = 2;
        var height = chip.Votes.Length;
        int[] TeethFrom(int first) =>
            [.. Enumerable.Sequence<float>(first, Math.Max(first, height - 1), pitch).Select(row => (int)row)];
        int PeakNear(int row) =>
            Enumerable
                .Range(row - Stretch, (2 * Stretch) + 1)
                .Select(near => Math.Clamp(near, 0, height - 1))
                .MaxBy(near => chip.Heights[near]);
        var firsts = Enumerable.Range(0, Math.Min((int)pitch, height));
        var teeth = firsts
            .Select(TeethFrom)
            .MaxBy(rows => rows.Sum(row => chip.Votes[row] + chip.Votes[PeakNear(row)]))!;
        var lines = teeth.Select(PeakNear).Select(row => new Line(row, chip.Falls[row], chip.Heights[row]));
        return new Comb([.. lines.Where(line => line.Height >= Ridges.Faintest)], teeth.Length);
    }

    private sealed record Line(int Row, float Slope, float Height);

    private sealed record Comb(Line[] Lines, int Expected);
}
