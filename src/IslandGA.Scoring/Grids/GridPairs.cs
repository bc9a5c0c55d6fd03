using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IslandGA.Core.Costs;
using IslandGA.Core.Kernels;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Grids;

/// <summary>
/// Turns the terms of one axis, and what is likely before any pixel is seen, into the cost of every join.
/// </summary>
/// <param name="length">Of an edge, in pixels.</param>
internal sealed class GridPairs(TermMix terms, Margins margins, int length) : ISharedWork
{
    /// <summary>In nats: the most that the pixels of an edge may speak against a join.</summary>
    private const float LeastVeto = 15;
    private const float VetoOfPixel = 0.1f;

    /// <summary>
    /// In nats. So far from its floor a score is not bent, and the odds of more than the most would overflow.
    /// </summary>
    private const float BeyondBend = 20;
    private const float MostNats = 600;

    /// <summary>All pairs along so many pixels of edge take about a second.</summary>
    private const double MostScoredAlone = 1.5e9;

    /// <summary>
    /// A heading breaks the rhythm for a whole row of joins at once, so coarse evidence against one join stays small.
    /// </summary>
    private const float CoarseFloor = -1;

    /// <summary>
    /// Most edges have a neighbour. Without this, parts of a page that meet in white paper would drift apart.
    /// </summary>
    private const float Cohesion = 2;

    /// <summary>
    /// The best of several shifts fits well by luck, but no more than so many are likely enough to count.
    /// </summary>
    private const int LikelyShifts = 5;

    /// <summary>
    /// A rule may end just at the cut, and ink may run off the page, so no edge rules a join out altogether.
    /// </summary>
    private readonly float _fineFloor = -Math.Max(LeastVeto, VetoOfPixel * length);

    private readonly float _cohesion = Cohesion - (MathF.Log(Math.Min(terms.Shifts.Length, LikelyShifts)) / 2);

    /// <summary>A block's scores are large, and the next block can use their room.</summary>
    private readonly ConcurrentBag<Matrix[]> _spareRooms = [];

    /// <summary>A blank shred, and then each pose.</summary>
    public int Images => terms.Images;

    public float[] Weights => terms.Weights;

    public bool IsLarge => (double)Images * Images * length * terms.Shifts.Length > MostScoredAlone;

    public bool IsForNodes => IsLarge && terms.IsSendable;

    public static GridPairs Read(BinaryReader reader) =>
        new(TermMix.Read(reader), Margins.Read(reader), reader.ReadInt32());

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)WorkKind.PairsOfGrid);
        terms.Write(writer);
        margins.Write(writer);
        writer.Write(length);
    }

    /// <summary>For each first image of the block, the list of its joins that are worth keeping.</summary>
    public byte[] Do(byte[] order)
    {
        var rows = RowsOrder.FromBytes(order);
        var mix = terms.With(rows.Weights);
        var room =
            _spareRooms.TryTake(out var spare) && spare.Length == rows.Weights.Length + 2
                ? spare
                : [.. mix.NewScores(), mix.NewBlock(), mix.NewBlock()];
        var (scores, fine, coarse) = (room[..^2], room[^2], room[^1]);
        SumTerms(mix, rows, scores, fine, coarse);
        WriteCosts(rows, fine, coarse, MemoryMarshal.Cast<float, int>(scores[0].Values.AsSpan()));
        var result = Flat.Written(writer =>
        {
            for (var first = rows.Start; first < Math.Min(rows.Start + ITerm.Block, Images); first++)
            {
                var costs = MemoryMarshal.Cast<float, int>(
                    scores[0].Values.AsSpan((first - rows.Start) * Images, Images)
                );
                writer.WriteList(JoinCostsBuilder.Worthwhile(first - 1, costs, rows.Bars));
            }
        });
        _spareRooms.Add(room);
        return result;
    }

    /// <summary>Bends the scores smoothly so that they stay above the floor: log(exp(floor) + exp(score)).</summary>
    private static void KeepAbove(float floor, float[] scores, float[] bend)
    {
        TensorPrimitives.Subtract(scores, floor, bend);
        TensorPrimitives.CopySign(bend, -1, bend);
        TensorPrimitives.Max(bend, -BeyondBend, bend);
        TensorPrimitives.Exp(bend, bend);
        TensorPrimitives.Add(bend, 1, bend);
        TensorPrimitives.Log(bend, bend);
        TensorPrimitives.Max(scores, floor, scores);
        TensorPrimitives.Add(scores, bend, scores);
    }

    /// <param name="scores">Room for each term's scores, which is free again afterwards.</param>
    private void SumTerms(TermMix mix, RowsOrder rows, Matrix[] scores, Matrix fine, Matrix coarse)
    {
        mix.Score(rows.Start, scores);
        mix.Sum(scores, coarse: false, fine);
        mix.Sum(scores, coarse: true, coarse);
        KeepAbove(_fineFloor, fine.Values, scores[0].Values);
        KeepAbove(CoarseFloor, coarse.Values, scores[0].Values);
    }

    /// <param name="costs">Gets a row for each first image.</param>
    private void WriteCosts(RowsOrder rows, Matrix fine, Matrix coarse, Span<int> costs)
    {
        var (count, firsts) = (Images, Math.Min(ITerm.Block, Images - rows.Start));
        for (var second = 0; second < count; second++)
        {
            var fineRow = fine.Row(second);
            var coarseRow = coarse.Row(second);
            for (var column = 0; column < firsts; column++)
            {
                var score =
                    rows.Start + column == 0 || second == 0
                        ? BesideEmpty(rows.Start + column, second, fineRow[column], coarseRow[column], rows.HoleShare)
                        : fineRow[column] + coarseRow[column] + _cohesion;
                costs[(column * count) + second] = (int)MathF.Round(-rows.Unit * score);
            }
        }
    }

    private float BesideEmpty(int first, int second, float fine, float coarse, float holeShare)
    {
        // Two bare margins fit each other well. Each earns half of that beside blank, so joining them gains nothing.
        var besideBlank = fine + margins.Of(first, second) + (first == second ? 0 : Math.Max(coarse, 0) / 2);
        return holeShare == 0
            ? besideBlank
            : (float)Math.Log(((1 - holeShare) * Math.Exp(Math.Min(besideBlank, MostNats))) + holeShare);
    }
}
