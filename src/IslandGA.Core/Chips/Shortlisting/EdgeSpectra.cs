using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Kernels;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>The spectra of some channels of one edge, each in a lane of its own.</summary>
internal sealed class EdgeSpectra(Fourier fourier, int channels)
{
    private readonly ComplexLanes[] _series = new ComplexLanes[fourier.Length];

    public ref readonly ComplexLanes this[int wave] => ref _series[wave];

    /// <summary>
    /// Transforms as many of an edge's channels as a vector has lanes, with its middle row as the first term. Returns
    /// how many those are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Take(short[] edge, int first)
    {
        var (rows, count) = (edge.Length / channels, Math.Min(ComplexLanes.Count, channels - first));
        Span<float> values = stackalloc float[ComplexLanes.Count];
        Array.Clear(_series);
        for (var row = 0; row < rows; row++)
        {
            var numbers = edge.AsSpan((row * channels) + first, count);
            for (var lane = 0; lane < numbers.Length; lane++)
            {
                values[lane] = numbers[lane];
            }

            // The rows above the middle wrap round to the end of the series.
            var term = (row - (rows / 2) + (rows * _series.Length)) % _series.Length;
            _series[fourier.Slots[term]].Real += Vector512.Create<float>(values) * (1f / ChipTable.EdgeScale);
        }

        fourier.Transform(_series);
        return count;
    }
}
