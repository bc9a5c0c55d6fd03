using IslandGA.Core;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>A join that the search is sure of, as a training example.</summary>
/// <param name="Offset">The row of the first image at which the second one starts.</param>
internal readonly record struct KnownJoin(InkSums First, InkSums Second, float Offset);

/// <summary>The paper that is missing at a cut, in pixels: any width between the two is as likely.</summary>
internal readonly record struct Gap(float Least, float Most);

/// <summary>
/// Draws training examples from chips. A chip has few lines through it, so each is read at a slightly different scale and
/// weight of ink every time, between pixels, which keeps a network from learning the examples by heart.
/// </summary>
internal sealed class ChipCutSampler(IReadOnlyList<InkSums> chips, View view, Gap gap, Rng random) : ICutSampler
{
    private static readonly float Zoom = Knob.F("zoom", 0.08f);
    private static readonly float Stray = Knob.F("stray", 1f);
    private static readonly float Bare = Knob.F("bare", 0.1f);
    private static readonly float Fade = Knob.F("fade", 0.3f);
    private static readonly float Real = Knob.F("real", 0.15f);
    private static readonly float Gain = Knob.F("gain", 0.15f);

    private const int FadingDepth = 3;
    private static readonly float Spread = Knob.F("fspread", 1f);
    private readonly float[] _fadingAtLeft = FadingOf(chips, (_, depth) => depth);
    private readonly float[] _fadingAtRight = FadingOf(chips, (chip, depth) => chip.Width - 1 - depth);

    /// <summary>If there are any, some examples are taken from them, with the wear that real edges have.</summary>
    public IReadOnlyList<KnownJoin> Known { get; init; } = [];

    public void Draw(Span<float> before, Span<float> after)
    {
        if (Known.Count > 0 && random.Chance(Real))
        {
            DrawKnown(before, after);
            return;
        }

        while (true)
        {
            var chip = chips[random.Next(chips.Count)];
            var width = Math.Min(random.Between(gap.Least, gap.Most), chip.Width / 4f);
            var zoom = Math.Min(1 + random.Between(-Zoom, Zoom), (chip.Width - width) / (2 * view.Depth));
            var depth = view.Depth * zoom;
            var cut = random.Between(depth, chip.Width - depth - width);
            var top = random.Next(Math.Max(1, chip.Height - view.CropLength + 1));
            var bottom = Math.Min(top + view.CropLength, chip.Height);

            // Bare paper teaches little, so most such examples are drawn again.
            if (chip.Mean((int)(cut - depth), top, (int)(cut + width + depth), bottom) > 0.02f || random.Chance(Bare))
            {
                var stretch = 1 + random.Between(-Zoom, Zoom);
                var row = top + random.NextFraction();
                view.ReadBetween(chip, cut, -zoom, row, stretch, before);
                view.ReadBetween(chip, cut + width, zoom, row + random.Between(-Stray, Stray), stretch, after);
                Wear(before, _fadingAtRight);
                Wear(after, _fadingAtLeft);
                return;
            }
        }
    }

    private void DrawKnown(Span<float> before, Span<float> after)
    {
        var (first, second, offset) = Known[random.Next(Known.Count)];
        var (start, end) = (Math.Max(offset, 0), Math.Min(offset + second.Height, first.Height));
        var row = random.Between(start, Math.Max(start, end - view.CropLength));
        var (zoom, stretch) = (1 + random.Between(-Zoom, Zoom), 1 + random.Between(-Zoom, Zoom));
        view.ReadBetween(first, first.Width, -zoom, row, stretch, before);
        view.ReadBetween(second, 0, zoom, row - offset + random.Between(-Stray, Stray), stretch, after);
    }

    /// <summary>For the outermost columns, the share of their ink that the cut has left, against the columns behind them.</summary>
    private static float[] FadingOf(IReadOnlyList<InkSums> chips, Func<InkSums, int, int> columnAt)
    {
        float InkAt(int depth) =>
            chips.Sum(chip => Math.Clamp(columnAt(chip, depth), 0, chip.Width - 1) is var x ? chip.Height * chip.Mean(x, 0, x + 1, chip.Height) : 0);
        var usual = Enumerable.Range(FadingDepth, FadingDepth).Average(InkAt);
        return [.. Enumerable.Range(0, FadingDepth).Select(depth => usual > 0 ? Math.Min(InkAt(depth) / usual, 1) : 1)];
    }

    /// <summary>Ink is a little darker or lighter on each chip, and the blade rubs more or less of it off along the cut.</summary>
    private void Wear(Span<float> input, float[] fading)
    {
        System.Numerics.Tensors.TensorPrimitives.Multiply(input, 1 + random.Between(-Gain, Gain), input);
        if (gap.Most == 0)
        {
            return;
        }

        var severity = 1 + random.Between(-Spread, Spread);
        for (var depth = 0; depth < Math.Min(fading.Length, view.Channels); depth++)
        {
            var left = MathF.Pow(fading[depth], severity) * (depth == 0 && random.Chance(Fade) ? random.NextFraction() : 1);
            for (var at = depth; at < input.Length; at += view.Channels)
            {
                input[at] *= left;
            }
        }
    }
}
