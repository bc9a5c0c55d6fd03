using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using IslandGA.Core.Kernels;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>
/// Scores right edges against left edges at every offset. That is a cross-correlation, and so a product of spectra: one
/// small matrix product for each wave, and a transform back for each pair. Add the panels once; then set a group, meet
/// each panel with it, and read the scores. It serves one thread.
/// </summary>
internal sealed class Correlator : IDisposable
{
    /// <summary>The right edges that are scored at once.</summary>
    public const int Group = 12;

    /// <summary>The left edges that are scored at once.</summary>
    public const int Panel = 2 * ComplexLanes.Count;

    /// <summary>
    /// The furthest offsets may wrap round by so many rows. That blurs only joins at a corner, and saves a longer
    /// series.
    /// </summary>
    private const int Wrapped = 4;

    private readonly Fourier _fourier;
    private readonly int _channels;
    private readonly int _waves;
    private readonly EdgeSpectra _spectra;
    private readonly ComplexLanes[] _scores;

    /// <summary>For each wave, a matrix with two rows for each of the group, and <see cref="Depth"/> columns.</summary>
    private readonly float[] _rights;

    /// <summary>Each has, for each wave, a matrix with <see cref="Depth"/> rows and a column for each edge.</summary>
    private readonly List<float[]> _panels = [];

    /// <summary>For each wave, the product of those two.</summary>
    private readonly float[] _products;

    /// <param name="rows">Of a whole chip.</param>
    public Correlator(int rows, int channels)
    {
        (_fourier, _channels) = (new Fourier(2 * (rows - Wrapped)), channels);
        _waves = (_fourier.Length / 2) + 1;
        _spectra = new EdgeSpectra(_fourier, channels);
        _scores = new ComplexLanes[_fourier.Length];
        _rights = ArrayPool<float>.Shared.Rent(_waves * 2 * Group * Depth);
        _products = ArrayPool<float>.Shared.Rent(_waves * 2 * Group * Panel);
    }

    /// <summary>The offset, in rows, of the first scores in <see cref="ScoresOf"/>.</summary>
    public int LeastOffset => -_fourier.Length / 2;

    /// <summary>The real parts of all channels, and then their imaginary parts.</summary>
    private int Depth => 2 * _channels;

    public void Dispose()
    {
        foreach (var room in _panels.Append(_rights).Append(_products))
        {
            ArrayPool<float>.Shared.Return(room);
        }
    }

    /// <summary>Keeps the spectra of up to a panel of left edges, under the next number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddPanel(IReadOnlyList<short[]> lefts)
    {
        var panel = ArrayPool<float>.Shared.Rent(_waves * Depth * Panel);
        if (lefts.Count < Panel)
        {
            Array.Clear(panel);
        }

        _panels.Add(panel);
        for (var column = 0; column < lefts.Count; column++)
        {
            for (var first = 0; first < _channels; first += ComplexLanes.Count)
            {
                var count = _spectra.Take(lefts[column], first);
                for (var wave = 0; wave < _waves; wave++)
                {
                    // Every second wave changes its sign, which brings the offset of zero to the middle of the scores.
                    var scale = (wave % 2 == 0 ? 1f : -1f) / _fourier.Length;
                    var (real, imaginary) = (_spectra[wave].Real * scale, _spectra[wave].Imaginary * scale);
                    for (var lane = 0; lane < count; lane++)
                    {
                        var row = (wave * Depth) + first + lane;
                        panel[(row * Panel) + column] = real[lane];
                        panel[((row + _channels) * Panel) + column] = imaginary[lane];
                    }
                }
            }
        }
    }

    /// <summary>
    /// Takes up to a group of right edges. Each has a row for the real part of its products, and one for the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetGroup(IReadOnlyList<short[]> rights)
    {
        for (var member = 0; member < Group; member++)
        {
            for (var first = 0; first < _channels; first += ComplexLanes.Count)
            {
                var count = _spectra.Take(member < rights.Count ? rights[member] : [], first);
                for (var wave = 0; wave < _waves; wave++)
                {
                    var (real, imaginary) = _spectra[wave];

                    // (a - bi)(c + di) = (ac + bd) + (ad - bc)i, where a panel has c above d.
                    var rows = _rights.AsSpan((((wave * Group) + member) * 2 * Depth) + first);
                    Store(real, rows[..count]);
                    Store(imaginary, rows.Slice(_channels, count));
                    Store(-imaginary, rows.Slice(Depth, count));
                    Store(real, rows.Slice(Depth + _channels, count));
                }
            }
        }
    }

    /// <summary>Multiplies the group's spectra with those of a panel.</summary>
    public void Meet(int panel)
    {
        const int Rows = 2 * Group;
        _products.AsSpan(0, _waves * Rows * Panel).Clear();
        for (var wave = 0; wave < _waves; wave++)
        {
            MatrixProduct.Add(
                new Matrix(_rights, Rows, Depth, Depth, Offset: wave * Rows * Depth),
                new Matrix(_panels[panel], Depth, Panel, Panel, Offset: wave * Depth * Panel),
                new Matrix(_products, Rows, Panel, Panel, Offset: wave * Rows * Panel)
            );
        }
    }

    /// <summary>
    /// For each offset, the scores of one right edge against the panel that was met last. Scores are real, so one
    /// complex transform serves two: the first half of the panel is in the real parts, and the second in the imaginary
    /// ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ComplexLanes> ScoresOf(int member)
    {
        var (slots, length) = (_fourier.Slots, _fourier.Length);
        var products = MemoryMarshal.Cast<float, Vector512<float>>(_products.AsSpan());
        for (var wave = 0; wave < _waves; wave++)
        {
            // The real parts of both halves of the panel, and then their imaginary parts.
            var parts = products.Slice(4 * ((wave * Group) + member), 4);
            var (one, other) = (new ComplexLanes(parts[0], parts[2]), new ComplexLanes(parts[1], parts[3]));
            _scores[slots[wave == 0 ? 0 : length - wave]] = new(one.Real + other.Imaginary, other.Real - one.Imaginary);
            _scores[slots[wave]] = new(one.Real - other.Imaginary, other.Real + one.Imaginary);
        }

        _fourier.Transform(_scores);
        return _scores;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector512<float> values, Span<float> target)
    {
        if (!values.TryCopyTo(target))
        {
            for (var lane = 0; lane < target.Length; lane++)
            {
                target[lane] = values[lane];
            }
        }
    }
}
