using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IslandGA.Core.Chips;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Review;

/// <summary>
/// Fits the score of long edges to joins that are known to be true. The score pairs each channel of one edge with the
/// same channel of the other. Here every pair of ink channels gets a weight, such that each true join beats the
/// shortlisted rivals for its stretch. The weights start as they are, and are held near that.
/// </summary>
internal sealed class InkLesson(ChipTable table, Join[] known)
{
    private const int RivalsOfEdge = 12;
    private const int Sweeps = 40;

    /// <summary>As a standard deviation: how far a weight is expected to change.</summary>
    private const float Freedom = 0.02f;

    /// <summary>The most that a weight moves in one sweep.</summary>
    private const float Stride = Freedom / 4;

    /// <summary>The log odds that a nat of score is worth among rivals.</summary>
    private const float Caution = 0.5f;

    private readonly ChipEvidence _evidence = new(table);
    private readonly int _inks = table.InkChannels;

    /// <summary>Of a row of weights. Zeros fill it up to what the matrix product takes.</summary>
    private int Width => MatrixProduct.ColumnsFor(_inks);

    public ChipTable Taught()
    {
        var proposals = new Proposals(table.Shortlist, table.Poses);
        var contests = known
            .SelectMany(join => new[] { join, join.Reversed })
            .AsParallel()
            .AsOrdered()
            .Select(join => Array.ConvertAll([join, .. RivalsOf(join, proposals)], EntrantOf))
            .ToArray();
        var changes = Fitted(contests);
        short[] Reweighed(short[] edge, int index) =>
            (Side)(index % 4) == Side.Right && edge.Length > 0 ? Mixed(edge, changes) : edge;
        return table with { Edges = [.. table.Edges.Select(Reweighed)] };
    }

    /// <summary>Adds the gradient of the log chance that the first entrant wins.</summary>
    private static void AddPull(Entrant[] contest, float[] changes, float[] gradient)
    {
        var chances = Array.ConvertAll(contest, one =>
            Caution * (one.Score + TensorPrimitives.Dot<float>(one.Products, changes))
        );
        TensorPrimitives.Subtract(chances, TensorPrimitives.Max<float>(chances), chances);
        TensorPrimitives.SoftMax<float>(chances, chances);
        for (var index = 0; index < contest.Length; index++)
        {
            var surprise = (index == 0 ? 1 : 0) - chances[index];
            TensorPrimitives.MultiplyAdd(contest[index].Products, Caution * surprise, gradient, gradient);
        }
    }

    /// <summary>Gradient ascent with Adagrad's steps, which need no tuning to the size of the products.</summary>
    private Matrix Fitted(Entrant[][] contests)
    {
        var changes = new float[_inks * Width];
        var gradient = new float[_inks * Width];
        var squares = new float[_inks * Width];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            TensorPrimitives.Multiply(changes, -1 / (Freedom * Freedom), gradient);
            Array.ForEach(contests, contest => AddPull(contest, changes, gradient));
            for (var weight = 0; weight < changes.Length; weight++)
            {
                squares[weight] += gradient[weight] * gradient[weight];
                changes[weight] += Stride * gradient[weight] / MathF.Sqrt(squares[weight] + 1);
            }

            KeepOverallWeight(changes);
        }

        return new Matrix(changes, _inks, Width, RowStride: Width);
    }

    /// <summary>The rivals are the luckiest of thousands, and would teach that all ink counts for less.</summary>
    private void KeepOverallWeight(float[] changes)
    {
        var diagonal = Enumerable.Range(0, _inks).Select(channel => channel * (Width + 1)).ToArray();
        var mean = diagonal.Average(weight => changes[weight]);
        Array.ForEach(diagonal, weight => changes[weight] -= mean);
    }

    /// <summary>Other chips that were proposed for the same edge at much the same place.</summary>
    private IEnumerable<Join> RivalsOf(Join join, Proposals proposals)
    {
        var poses = table.Poses;
        var unturned = join.Turned(poses.TurnOf(join.Pose), poses);
        bool IsRival(Join other) =>
            Math.Abs(other.Offset - unturned.Offset) < table.Sizes.Pitch / 2
            && !Array.Exists(known, one => one.ShredsIn(poses) == other.ShredsIn(poses));
        return proposals.At(poses.ShredOf(join.Pose), unturned.Side).Where(IsRival).Take(RivalsOfEdge);
    }

    private Entrant EntrantOf(Join join)
    {
        join = table.Usual(join);
        var fit = _evidence.Of(join);
        ReadOnlySpan<short> right = table.EdgeOf(join.Pose, Side.Right);
        ReadOnlySpan<short> left = table.EdgeOf(join.Other, Side.Left);
        var rows = (int)Math.Round((double)(join.Offset + fit.Slip) / ChipSizes.StepsOfRow);
        EdgeProduct.CutToOverlap(ref right, ref left, rows, table.Channels);
        return new Entrant((float)fit.Gain / ChipTable.Unit, ProductsOf(right, left));
    }

    /// <summary>
    /// Of each ink channel on the right edge with each on the left, less what they would be in shuffled rows.
    /// </summary>
    private float[] ProductsOf(ReadOnlySpan<short> right, ReadOnlySpan<short> left)
    {
        var products = new Matrix(_inks, Width);
        if (!right.IsEmpty)
        {
            MatrixProduct.Add(Centred(right).Transposed.Slice(0, _inks), Centred(left), products);
        }

        return products.Values;
    }

    /// <summary>An edge's ink channels, less their means over its rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix Centred(ReadOnlySpan<short> edge)
    {
        var centred = new Matrix(edge.Length / table.Channels, Width);
        for (var channel = 0; channel < _inks; channel++)
        {
            var sum = 0f;
            for (var row = 0; row < centred.Rows; row++)
            {
                sum += edge[(row * table.Channels) + channel];
            }

            for (var row = 0; row < centred.Rows; row++)
            {
                centred[row, channel] =
                    (edge[(row * table.Channels) + channel] - (sum / centred.Rows)) / ChipTable.EdgeScale;
            }
        }

        return centred;
    }

    /// <summary>
    /// A right edge with the changes of weight worked into it, so that a plain product still gives the score.
    /// </summary>
    private short[] Mixed(short[] edge, Matrix changes)
    {
        var centred = Centred(edge);
        var added = new Matrix(centred.Rows, Width);
        MatrixProduct.Add(centred with { Columns = _inks }, changes, added);
        short[] mixed = [.. edge];
        for (var row = 0; row < added.Rows; row++)
        {
            for (var channel = 0; channel < _inks; channel++)
            {
                ref var value = ref mixed[(row * table.Channels) + channel];
                value = short.CreateSaturating(MathF.Round(value + (added[row, channel] * ChipTable.EdgeScale)));
            }
        }

        return mixed;
    }

    /// <param name="Score">In nats, as the table has it.</param>
    private sealed record Entrant(float Score, float[] Products);
}
