using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using IslandGA.Core;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Kernels;

namespace IslandGA.Benchmarks;

/// <summary>Each vector kernel against its scalar twin, at the sizes that a page of 225 shreds gives it.</summary>
[CategoriesColumn]
public class KernelBenchmarks
{
    private const int Shreds = 225;
    private const int EdgeLength = 176;
    private const int Features = 1408;
    private const int Stretch = 32;

    private readonly Matrix _leading = Random(Shreds, Features);
    private readonly Matrix _panel = Random(Features, 64);
    private readonly Matrix _scores = new(Shreds, 64);
    private readonly Matrix _table = Random(Stretch * RowSum.GroupRows, RowSum.Width);
    private readonly short[][] _edges = Rows(EdgeLength, random => (short)random.Next(5100));
    private readonly byte[][] _choices = Rows(Stretch, random => (byte)(random.Chance(0.7) ? 0 : random.Next(27)));

    [Benchmark(Baseline = true), BenchmarkCategory("product")]
    public void ProductScalar() => MatrixProduct.AddScalar(_leading, _panel, _scores);

    [Benchmark, BenchmarkCategory("product")]
    public void ProductVector() => MatrixProduct.Add(_leading, _panel, _scores);

    /// <summary>
    /// As many multiply-adds as the product has, in registers alone: the fastest that the processor can do them.
    /// </summary>
    [Benchmark, BenchmarkCategory("product")]
    public float ProductAtPeak() =>
        Vector512.IsHardwareAccelerated
            ? AtPeak<WideLanes, Vector512<float>>(WideLanes.Repeat(_panel[0, 0]), WideLanes.Repeat(_panel[0, 1]))[0]
            : AtPeak<UsualLanes, Vector<float>>(UsualLanes.Repeat(_panel[0, 0]), UsualLanes.Repeat(_panel[0, 1]))[0];

    [Benchmark(Baseline = true), BenchmarkCategory("contexts")]
    public void ContextsScalar()
    {
        for (var shred = 0; shred < Shreds; shred++)
        {
            RowSum.AddScalar(_table.Values, _choices[shred], _scores.Row(shred));
        }
    }

    [Benchmark, BenchmarkCategory("contexts")]
    public void ContextsVector()
    {
        for (var shred = 0; shred < Shreds; shred++)
        {
            RowSum.Add(_table.Values, _choices[shred], _scores.Row(shred));
        }
    }

    [Benchmark(Baseline = true), BenchmarkCategory("mismatch")]
    public int MismatchScalar() => _edges.Sum(edge => MismatchCount.CountScalar(_edges[0], edge, 500));

    [Benchmark, BenchmarkCategory("mismatch")]
    public int MismatchVector() => _edges.Sum(edge => MismatchCount.Count(_edges[0], edge, 500));

    private static Matrix Random(int rows, int columns)
    {
        var random = new Rng(1);
        return new Matrix(
            [.. Enumerable.Range(0, rows * columns).Select(_ => random.Between(-1, 1))],
            rows,
            columns,
            columns
        );
    }

    private static T[][] Rows<T>(int length, Func<Rng, T> draw)
    {
        var random = new Rng(1);
        return
        [
            .. Enumerable.Range(0, Shreds).Select(_ => Enumerable.Range(0, length).Select(_ => draw(random)).ToArray()),
        ];
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static TVector AtPeak<TLanes, TVector>(TVector factor, TVector term)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        TVector a = factor,
            b = term,
            c = TLanes.MultiplyAdd(a, a, b),
            d = TLanes.MultiplyAdd(a, a, c),
            e = TLanes.MultiplyAdd(a, a, d),
            f = TLanes.MultiplyAdd(a, a, e),
            g = TLanes.MultiplyAdd(a, a, f),
            h = TLanes.MultiplyAdd(a, a, g),
            i = TLanes.MultiplyAdd(a, a, h),
            j = TLanes.MultiplyAdd(a, a, i);
        for (var step = Shreds * Features * 64 / TLanes.Count / 10; step > 0; step--)
        {
            a = TLanes.MultiplyAdd(factor, term, a);
            b = TLanes.MultiplyAdd(factor, term, b);
            c = TLanes.MultiplyAdd(factor, term, c);
            d = TLanes.MultiplyAdd(factor, term, d);
            e = TLanes.MultiplyAdd(factor, term, e);
            f = TLanes.MultiplyAdd(factor, term, f);
            g = TLanes.MultiplyAdd(factor, term, g);
            h = TLanes.MultiplyAdd(factor, term, h);
            i = TLanes.MultiplyAdd(factor, term, i);
            j = TLanes.MultiplyAdd(factor, term, j);
        }

        return TLanes.MultiplyAdd(
            TLanes.MultiplyAdd(a, b, c),
            TLanes.MultiplyAdd(d, e, f),
            TLanes.MultiplyAdd(TLanes.MultiplyAdd(g, h, i), j, j)
        );
    }
}
