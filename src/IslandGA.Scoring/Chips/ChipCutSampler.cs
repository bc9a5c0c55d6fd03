using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>The paper that is missing at a cut, in pixels: any width between the two is as likely.</summary>
internal readonly record struct Gap(float Least, float Most);

/// <summary>
/// Draws training examples from chips. A chip has few lines through it, so each is read at a slightly different scale
/// and weight of ink every time, between pixels, which keeps a network from learning the examples by heart.
/// </summary>
internal sealed class ChipCutSampler(IReadOnlyList<InkSums> chips, View view, Gap gap, Rng random) : ICutSampler
{
    /// <summary>The most by which an example is enlarged or shrunk, as a share.</summary>
    private const float Zoom = 0.08f;

    /// <summary>The most pixels by which the two sides of a cut are out of line.</summary>
    private const float Stray = 1;

    /// <summary>An example with less ink than this share is bare paper.</summary>
    private const float LeastInk = 0.02f;

    /// <summary>Bare paper teaches little, so only this share of it is kept.</summary>
    private const float BareKept = 0.1f;

    /// <summary>The most by which ink is darker or lighter on one side of a cut, as a share.</summary>
    private const float Gain = 0.15f;

    /// <summary>The share of examples whose outermost column is rubbed off further.</summary>
    private const float Rubbed = 0.3f;

    /// <summary>An edge has faded by up to this power of what the usual one has.</summary>
    private const float MostSeverity = 2;

    /// <summary>Of a chip's width. A wider gap would leave too little on either side of it.</summary>
    private const float WidestGap = 0.25f;

    /// <summary>A blade fades this many columns at most.</summary>
    private const int FadingDepth = 3;

    private readonly float[] _fadingAtLeft = FadingOf(chips, (_, depth) => depth);
    private readonly float[] _fadingAtRight = FadingOf(chips, (chip, depth) => chip.Width - 1 - depth);

    public void Draw(Span<float> before, Span<float> after)
    {
        while (true)
        {
            var chip = chips[random.Next(chips.Count)];
            var width = Math.Min(random.Between(gap.Least, gap.Most), chip.Width * WidestGap);
            var zoom = Math.Min(1 + random.Between(-Zoom, Zoom), (chip.Width - width) / (2 * view.Depth));
            var depth = view.Depth * zoom;
            var cut = random.Between(depth, chip.Width - depth - width);
            var top = random.Next(Math.Max(1, chip.Height - view.CropLength + 1));
            var bottom = Math.Min(top + view.CropLength, chip.Height);
            var ink = chip.Mean((int)(cut - depth), top, (int)(cut + width + depth), bottom);
            if (ink > LeastInk || random.Chance(BareKept))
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

    /// <summary>
    /// For the outermost columns, the share of their ink that the cut has left, against the columns behind them.
    /// </summary>
    private static float[] FadingOf(IReadOnlyList<InkSums> chips, Func<InkSums, int, int> columnAt)
    {
        float InkIn(InkSums chip, int depth)
        {
            var x = Math.Clamp(columnAt(chip, depth), 0, chip.Width - 1);
            return chip.Height * chip.Mean(x, 0, x + 1, chip.Height);
        }

        float InkAt(int depth) => chips.Sum(chip => InkIn(chip, depth));
        var usual = Enumerable.Range(FadingDepth, FadingDepth).Average(InkAt);
        return [.. Enumerable.Range(0, FadingDepth).Select(depth => usual > 0 ? Math.Min(InkAt(depth) / usual, 1) : 1)];
    }

    /// <summary>
    /// Ink is a little darker or lighter on each chip, and the blade rubs more or less of it off along the cut.
    /// </summary>
    private void Wear(Span<float> input, float[] fading)
    {
        TensorPrimitives.Multiply(input, 1 + random.Between(-Gain, Gain), input);
        if (gap.Most == 0)
        {
            return;
        }

        var severity = random.Between(0, MostSeverity);
        for (var depth = 0; depth < Math.Min(fading.Length, view.Channels); depth++)
        {
            var isRubbed = depth == 0 && random.Chance(Rubbed);
            var inkLeft = MathF.Pow(fading[depth], severity) * (isRubbed ? random.NextFraction() : 1);
            for (var at = depth; at < input.Length; at += view.Channels)
            {
                input[at] *= inkLeft;
            }
        }
    }
}
