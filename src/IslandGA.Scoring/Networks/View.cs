using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// What a network sees beside a vertical cut, and its shape. Horizontal cuts are scored on transposed shreds.
/// </summary>
/// <param name="Depths">The bounds of the bands that are its input channels, in pixels from the cut.</param>
/// <param name="Step">The pixels along the cut that make one input position.</param>
/// <param name="CropLength">The pixels along the cut in one training example.</param>
/// <param name="Steps">How long it is worth training.</param>
/// <param name="IsCoarse">Whether its bands are deep. Their ink is faint, so the network is given its root.</param>
internal sealed record View(int[] Depths, int Step, int CropLength, LayerShape[] Layers, int Steps, bool IsCoarse)
{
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
