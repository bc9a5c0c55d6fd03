using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Edges;

/// <summary>
/// The mean of a line of pixels between any two places, which may lie between pixels. There is nothing beyond its ends.
/// </summary>
internal sealed class RunningSum(int length)
{
    private readonly float[] _before = new float[length + 2];

    /// <summary>Takes every so many pixels from the first on, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<byte> pixels, int step)
    {
        var sum = 0;
        for (var at = 0; at < length; at++)
        {
            sum += pixels[at * step];
            _before[at + 1] = sum * (1f / byte.MaxValue);
        }

        _before[length + 1] = _before[length];
    }

    /// <summary>The means of bands that follow each other backwards from an origin.</summary>
    /// <param name="borders">Their distances from it, in units of the scale.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bands(float origin, ReadOnlySpan<float> borders, float scale, Span<float> means)
    {
        var outer = Before(origin - (borders[0] * scale));
        for (var band = 1; band < borders.Length; band++)
        {
            var inner = Before(origin - (borders[band] * scale));
            means[band - 1] = (outer - inner) / ((borders[band] - borders[band - 1]) * scale);
            outer = inner;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Before(float place)
    {
        place = float.ClampNative(place, 0, length);
        var pixel = float.ConvertToIntegerNative<int>(place);
        return _before[pixel] + ((place - pixel) * (_before[pixel + 1] - _before[pixel]));
    }
}
