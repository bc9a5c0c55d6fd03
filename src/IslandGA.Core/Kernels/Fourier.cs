using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace IslandGA.Core.Kernels;

/// <summary>Sixteen complex numbers side by side, each from a series of its own.</summary>
internal record struct ComplexLanes(Vector512<float> Real, Vector512<float> Imaginary)
{
    public const int Count = 16;
}

/// <summary>
/// The fast Fourier transform of sixteen series at once. Their length is a power of two, or three or five times one, so
/// that little padding is needed. Like the inverse transform, it turns anticlockwise; nothing is scaled.
/// </summary>
internal sealed class Fourier
{
    private static readonly int[] OddFactors = [1, 3, 5];

    private readonly int _odd;
    private readonly Vector2[] _turns;

    /// <summary>For the shortest length that is at least so long.</summary>
    public Fourier(int leastLength)
    {
        int LengthWith(int odd) =>
            odd * (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, (leastLength + odd - 1) / odd));
        _odd = OddFactors.MinBy(LengthWith);
        Length = LengthWith(_odd);
        _turns = [.. Enumerable.Range(0, Length).Select(TurnOf)];
        Slots = [.. Enumerable.Range(0, Length).Select(SlotOf)];
    }

    public int Length { get; }

    /// <summary>Where <see cref="Transform"/> wants each term of the input. Its output is in order.</summary>
    public int[] Slots { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Span<ComplexLanes> series)
    {
        if (_odd > 1)
        {
            TransformOddRuns(series);
        }

        for (var half = _odd; half < Length; half *= 2)
        {
            var stride = Length / (2 * half);
            for (var place = 0; place < half; place++)
            {
                var turn = _turns[place * stride];
                var (cos, sin) = (Vector512.Create(turn.X), Vector512.Create(turn.Y));
                for (var even = place; even < series.Length; even += 2 * half)
                {
                    ref var one = ref series[even];
                    ref var other = ref series[even + half];
                    var real = Vector512.MultiplyAddEstimate(other.Real, cos, -(other.Imaginary * sin));
                    var imaginary = Vector512.MultiplyAddEstimate(other.Real, sin, other.Imaginary * cos);
                    other = new ComplexLanes(one.Real - real, one.Imaginary - imaginary);
                    one = new ComplexLanes(one.Real + real, one.Imaginary + imaginary);
                }
            }
        }
    }

    /// <summary>Transforms each run of three or five terms by the plain sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransformOddRuns(Span<ComplexLanes> series)
    {
        Span<ComplexLanes> terms = stackalloc ComplexLanes[_odd];
        Span<Vector2> turns = stackalloc Vector2[_odd * _odd];
        for (var index = 0; index < turns.Length; index++)
        {
            turns[index] = _turns[index / _odd * (index % _odd) % _odd * (Length / _odd)];
        }

        for (var start = 0; start < series.Length; start += terms.Length)
        {
            for (var term = 0; term < terms.Length; term++)
            {
                terms[term] = series[start + term];
            }

            for (var wave = 0; wave < terms.Length; wave++)
            {
                var (real, imaginary) = terms[0];
                for (var term = 1; term < terms.Length; term++)
                {
                    var turn = turns[(wave * terms.Length) + term];
                    var (cos, sin) = (Vector512.Create(turn.X), Vector512.Create(turn.Y));
                    real += Vector512.MultiplyAddEstimate(terms[term].Real, cos, -(terms[term].Imaginary * sin));
                    imaginary += Vector512.MultiplyAddEstimate(terms[term].Real, sin, terms[term].Imaginary * cos);
                }

                series[start + wave] = new ComplexLanes(real, imaginary);
            }
        }
    }

    private Vector2 TurnOf(int step)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * step / Length);
        return new Vector2((float)cos, (float)sin);
    }

    /// <summary>Even terms go into the first half and odd ones into the second, and so on within each half.</summary>
    private int SlotOf(int term)
    {
        var slot = 0;
        for (var length = Length; length > _odd; length /= 2, term /= 2)
        {
            slot += term % 2 * (length / 2);
        }

        return slot + term;
    }
}
