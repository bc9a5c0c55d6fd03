using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// What a network sees beside a vertical cut, and its shape. Horizontal cuts are scored on transposed shreds.
/// </summary>
/// <param name="Depths">The bounds of the bands that are its input channels, in pixels from the cut.</param>
/// <param name="Step">The pixels along the cut that make one input position.</param>
/// <param name="CropLength">The pixels along the cut in one training example.</param>
/// <param name="Steps">How long it is worth training.</param>
internal sealed record View(int[] Depths, int Step, int CropLength, LayerShape[] Layers, int Steps, bool IsCoarse)
{
    private static readonly int[] StrokeDepths = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19];

    /// <summary>The input for a band that lies beyond the shred.</summary>
    private const float Unseen = -0.5f;

    /// <summary>
    /// Whether the sides may be out of line, how much is lost between them, and whether they are frayed.
    /// </summary>
    private const int WearChannels = 3;

    /// <summary>
    /// If given, the network is told the wear in further channels, so that one set of weights serves any.
    /// </summary>
    public Wear? Wear { get; init; }

    /// <summary>The highest learning rate.</summary>
    public float PeakRate { get; init; } = IsCoarse ? 0.035f : 0.016f;

    public int Bands => Depths.Length - 1;

    public int Channels => Wear is null ? Bands : Bands + WearChannels;

    public int Depth => Depths[^1];

    /// <summary>The input positions from one output position to the next.</summary>
    public int Stride { get; } = Layers.Aggregate(1, (stride, layer) => stride * layer.Stride);

    /// <summary>The input positions that one output position depends on.</summary>
    public int Reach { get; } =
        Layers.Reverse().Aggregate(1, (reach, layer) => ((reach - 1) * layer.Stride) + layer.Kernel);

    public int Outputs => Layers[^1].Outputs;

    /// <summary>Single pixels close to the cut: how strokes run on.</summary>
    public static View Strokes(int width, int length) =>
        new(
            [.. StrokeDepths.Where(depth => depth <= Math.Max(1, width / 3))],
            Step: 1,
            Math.Min(length, 24),
            [new(5, 1, 32), new(5, 2, 32), new(3, 1, 16)],
            Steps: 850,
            IsCoarse: false
        );

    /// <summary>A few deep bands: whether lines of text, rules and margins run on.</summary>
    public static View Lines(int width, int length)
    {
        var depth = Math.Max(1, width * 2 / 5);
        return new(
            [.. new[] { 0, depth / 8, depth / 4, depth / 2, depth }.Distinct()],
            Step: Math.Min(length, 2),
            Math.Min(length, 96),
            [new(5, 2, 32), new(5, 2, 32), new(3, 1, 16)],
            Steps: 300,
            IsCoarse: true
        );
    }

    /// <summary>The ink's profile away from the cut: the spacing of lines, letters and words.</summary>
    public static View Rhythm(int width, int length)
    {
        var depth = Math.Max(1, (int)(width * 0.36f));
        var step = length / ((length + 255) / 256);
        return new(
            [.. Enumerable.Range(0, 33).Select(band => band * depth / 32).Distinct()],
            step,
            step,
            [new(1, 1, 64), new(1, 1, 64), new(1, 1, 16)],
            Steps: 400,
            IsCoarse: true
        );
    }

    /// <summary>The learning rate warms up, holds, and then falls to nearly nothing.</summary>
    /// <param name="progress">From 0 to 1 over the whole training.</param>
    public float RateAt(float progress)
    {
        var warming = 0.2f + (progress * 20);
        var cooling = 1.4f * (1.02f - progress);
        return PeakRate * MathF.Min(MathF.Min(warming, 1), cooling);
    }

    public int OutputPositions(int length) => Math.Max(1, ((length / Step) + (Stride / 2)) / Stride);

    public int InputPositions(int length) => (OutputPositions(length) - 1 + ((Reach + Stride - 1) / Stride)) * Stride;

    /// <summary>
    /// Fills a tower's input from the bands beside column <paramref name="cut"/>, for the rows from
    /// <paramref name="top"/> on.
    /// </summary>
    /// <param name="direction">-1 to look left of the cut, 1 to look right.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(InkSums ink, int cut, int direction, int top, Span<float> input)
    {
        var (depths, channels, step) = (Depths, Channels, Math.Min(Step, ink.Height));
        var room = direction < 0 ? cut : ink.Width - cut;
        Span<float> scales = stackalloc float[depths.Count(depth => depth <= room) - 1];
        for (var band = 0; band < scales.Length; band++)
        {
            scales[band] = direction / (255f * step * (depths[band + 1] - depths[band]));
        }

        Span<float> unread = stackalloc float[channels - scales.Length];
        FillUnread(unread);
        for (var y = top - ((Reach - Stride) / 2 * Step); !input.IsEmpty; y += Step, input = input[channels..])
        {
            // Beyond the shred's end, its last rows are the best guess.
            var row = Math.Clamp(y, 0, ink.Height - step);
            var upper = ink.Above(row);
            var lower = ink.Above(row + step);
            var near = lower[cut] - upper[cut];
            for (var band = 0; band < scales.Length; band++)
            {
                var x = cut + (direction * depths[band + 1]);
                var far = lower[x] - upper[x];
                var mean = (far - near) * scales[band];
                input[band] = IsCoarse ? 2 * MathF.Sqrt(mean) : 2 * mean;
                near = far;
            }

            unread.CopyTo(input[scales.Length..]);
        }
    }

    /// <summary>The same from any point between pixels, and at another scale.</summary>
    /// <param name="zoom">The image's pixels for one of the view's, across the cut; negative to look left.</param>
    /// <param name="stretch">The same along the cut.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadBetween(InkSums ink, float cut, float zoom, float top, float stretch, Span<float> input)
    {
        Span<int> columns = stackalloc int[Depths.Length];
        Span<float> shares = stackalloc float[Depths.Length];
        Span<float> scales = stackalloc float[Depths.Length];
        for (var bound = 0; bound < Depths.Length; bound++)
        {
            var x = Math.Clamp(cut + (zoom * Depths[bound]), 0, ink.Width);
            columns[bound] = Math.Min((int)x, ink.Width - 1);
            shares[bound] = x - columns[bound];
            scales[bound] = bound == 0 ? 0 : 2 / (255f * Step * zoom * (Depths[bound] - Depths[bound - 1]));
        }

        var start = top - ((Reach - Stride) / 2 * Step * stretch);
        for (var y = start; !input.IsEmpty; y += Step * stretch, input = input[Channels..])
        {
            var row = Math.Clamp(y, 0, Math.Max(0, ink.Height - Step - 0.001f));
            var (whole, lower) = ((int)row, row - (int)row);
            var upperTop = ink.Above(whole);
            var upperBottom = ink.Above(Math.Min(whole + Step, ink.Height));
            var lowerTop = ink.Above(Math.Min(whole + 1, ink.Height));
            var lowerBottom = ink.Above(Math.Min(whole + Step + 1, ink.Height));
            var near = 0f;
            for (var bound = 0; bound < columns.Length; bound++)
            {
                var x = columns[bound];
                var left = float.Lerp(upperBottom[x] - upperTop[x], lowerBottom[x] - lowerTop[x], lower);
                var right = float.Lerp(
                    upperBottom[x + 1] - upperTop[x + 1],
                    lowerBottom[x + 1] - lowerTop[x + 1],
                    lower
                );
                var far = float.Lerp(left, right, shares[bound]);
                if (bound > 0)
                {
                    input[bound - 1] = (far - near) * scales[bound];
                }

                near = far;
            }
        }
    }

    /// <summary>The channels that are the same all along an edge.</summary>
    private void FillUnread(Span<float> channels)
    {
        channels.Fill(Unseen);
        if (Wear is { } wear)
        {
            channels[^3] = wear == default ? 0 : 1;
            channels[^2] = MathF.Sqrt(Math.Min(wear.Loss, 6) / 2f);
            channels[^1] = wear.IsRough ? 1 : 0;
        }
    }
}
