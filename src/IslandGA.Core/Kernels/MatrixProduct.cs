using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IslandGA.Core.Kernels;

/// <summary>C += A B: the work of training and of scoring all pairs.</summary>
internal static unsafe class MatrixProduct
{
    /// <summary>B and C must have a multiple of this many columns, side by side in memory.</summary>
    public static readonly int ColumnMultiple = Math.Max(16, 2 * Vector<float>.Count);

    private const int TileRows = 6;

    /// <summary>How much of the inner dimension is taken at once, so that B's share stays in the cache.</summary>
    private const int Depth = 192;

    /// <summary>
    /// For so many rows it pays to copy that share first, to where it has no gaps and no vector lies in two cache
    /// lines.
    /// </summary>
    private const int LeastRowsToPack = 36;
    private const int BytesOfLine = 64;

    /// <summary>The fewest columns that hold so many and that the product takes.</summary>
    public static int ColumnsFor(int count) => (count + ColumnMultiple - 1) / ColumnMultiple * ColumnMultiple;

    public static void AddScalar(Matrix a, Matrix b, Matrix c)
    {
        for (var row = 0; row < c.Rows; row++)
        {
            var sums = c.Row(row);
            for (var inner = 0; inner < a.Columns; inner++)
            {
                var factor = a[row, inner];
                var terms = b.Row(inner);
                for (var column = 0; column < sums.Length; column++)
                {
                    sums[column] += factor * terms[column];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Matrix a, Matrix b, Matrix c)
    {
        var fitEachOther = (a.Rows, a.Columns, b.Columns) == (c.Rows, b.Rows, c.Columns);
        var fitVectors = c.Columns % ColumnMultiple == 0 && b.ColumnStride == 1 && c.ColumnStride == 1;
        if (!fitEachOther || !fitVectors || !a.IsInBounds || !b.IsInBounds || !c.IsInBounds)
        {
            throw new ArgumentException("The matrices do not fit each other or their arrays.");
        }

        var done = 0;
        // The runtime advises against wide vectors on older Xeons, but for this kernel they pay there too.
        if (Vector512.IsHardwareAccelerated || Avx512F.IsSupported)
        {
            done = AddColumns<PairedLanes, PairedLanes>(a, b, c, done);
            done = AddColumns<WideLanes, Vector512<float>>(a, b, c, done);
        }

        AddColumns<UsualLanes, Vector<float>>(a, b, c, done);
    }

    /// <summary>Takes as many columns as make whole tiles, and returns the first that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static int AddColumns<TLanes, TVector>(Matrix a, Matrix b, Matrix c, int column)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        var width = 2 * TLanes.Count;
        var room = stackalloc byte[(Depth * width * sizeof(float)) + BytesOfLine];
        var packed = (float*)(((nint)room + BytesOfLine - 1) & -BytesOfLine);
        fixed (
            float* aStart = &a[0, 0],
                bStart = &b[0, 0],
                cStart = &c[0, 0]
        )
        {
            for (; column + width <= c.Columns; column += width)
            {
                for (var inner = 0; inner < a.Columns; inner += Depth)
                {
                    var depth = Math.Min(Depth, a.Columns - inner);
                    var share = bStart + ((nint)inner * b.RowStride) + column;
                    var isPacked = c.Rows >= LeastRowsToPack;
                    for (var row = 0; isPacked && row < depth; row++)
                    {
                        var source = new ReadOnlySpan<float>(share + ((nint)row * b.RowStride), width);
                        source.CopyTo(new Span<float>(packed + (row * width), width));
                    }

                    for (var row = 0; row < c.Rows; row += TileRows)
                    {
                        AddTile<TLanes, TVector>(
                            aStart + ((nint)row * a.RowStride) + ((nint)inner * a.ColumnStride),
                            a.RowStride,
                            a.ColumnStride,
                            isPacked ? packed : share,
                            isPacked ? width : b.RowStride,
                            cStart + ((nint)row * c.RowStride) + column,
                            c.RowStride,
                            Math.Min(TileRows, c.Rows - row),
                            depth
                        );
                    }
                }
            }
        }

        return column;
    }

    /// <summary>Six rows by two vectors: twelve sums, which with their three operands fill the registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddTile<TLanes, TVector>(
        float* a,
        nint aStride,
        nint aStep,
        float* b,
        nint bStride,
        float* c,
        nint cStride,
        int rows,
        int depth
    )
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        // A short tile computes its last row several times over and stores it once.
        nint row1 = Math.Min(1, rows - 1) * aStride,
            row2 = Math.Min(2, rows - 1) * aStride;
        nint row3 = Math.Min(3, rows - 1) * aStride,
            row4 = Math.Min(4, rows - 1) * aStride,
            row5 = (rows - 1) * aStride;
        TVector c00 = default,
            c01 = default;
        TVector c10 = default,
            c11 = default;
        TVector c20 = default,
            c21 = default;
        TVector c30 = default,
            c31 = default;
        TVector c40 = default,
            c41 = default;
        TVector c50 = default,
            c51 = default;
        for (; depth > 0; depth--, a += aStep, b += bStride)
        {
            var b0 = TLanes.Load(b);
            var b1 = TLanes.Load(b + TLanes.Count);
            var value = TLanes.Repeat(a[0]);
            c00 = TLanes.MultiplyAdd(value, b0, c00);
            c01 = TLanes.MultiplyAdd(value, b1, c01);
            value = TLanes.Repeat(a[row1]);
            c10 = TLanes.MultiplyAdd(value, b0, c10);
            c11 = TLanes.MultiplyAdd(value, b1, c11);
            value = TLanes.Repeat(a[row2]);
            c20 = TLanes.MultiplyAdd(value, b0, c20);
            c21 = TLanes.MultiplyAdd(value, b1, c21);
            value = TLanes.Repeat(a[row3]);
            c30 = TLanes.MultiplyAdd(value, b0, c30);
            c31 = TLanes.MultiplyAdd(value, b1, c31);
            value = TLanes.Repeat(a[row4]);
            c40 = TLanes.MultiplyAdd(value, b0, c40);
            c41 = TLanes.MultiplyAdd(value, b1, c41);
            value = TLanes.Repeat(a[row5]);
            c50 = TLanes.MultiplyAdd(value, b0, c50);
            c51 = TLanes.MultiplyAdd(value, b1, c51);
        }

        AddTo<TLanes, TVector>(c, c00, c01, rows > 0);
        AddTo<TLanes, TVector>(c + cStride, c10, c11, rows > 1);
        AddTo<TLanes, TVector>(c + (2 * cStride), c20, c21, rows > 2);
        AddTo<TLanes, TVector>(c + (3 * cStride), c30, c31, rows > 3);
        AddTo<TLanes, TVector>(c + (4 * cStride), c40, c41, rows > 4);
        AddTo<TLanes, TVector>(c + (5 * cStride), c50, c51, rows > 5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo<TLanes, TVector>(float* c, TVector left, TVector right, bool isWanted)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        if (isWanted)
        {
            TLanes.AddTo(c, left);
            TLanes.AddTo(c + TLanes.Count, right);
        }
    }
}
