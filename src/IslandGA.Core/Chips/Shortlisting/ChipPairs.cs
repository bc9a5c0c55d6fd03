using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>An edge in a block of pairs, with the score that a join must reach to be of use to it.</summary>
internal readonly record struct Entrant(int Pose, Side Side, float Bar);

/// <summary>
/// Scores all pairs of some edges with some others. An order lists them, and the result is each edge's best joins.
/// </summary>
/// <param name="table">All of it but the shortlist.</param>
/// <param name="depth">As <see cref="BestJoins"/> takes it.</param>
internal sealed class ChipPairs(ChipTable table, int depth) : ISharedWork
{
    /// <summary>So many chips take about a second.</summary>
    private const int MostScoredAlone = 1500;

    public bool IsForNodes { get; } = table.PosesWith(Side.Right).Length > MostScoredAlone;

    public static ChipPairs Read(BinaryReader reader)
    {
        var depth = reader.ReadByte();
        return new ChipPairs(ChipTableFile.Read(reader).Table, depth);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)WorkKind.PairsOfChips);
        writer.Write((byte)depth);

        // A table reaches to the end of its stream.
        ChipTableFile.Write(writer, table, pins: []);
    }

    public byte[] Do(byte[] order)
    {
        var entrants = Flat.Items<Entrant>(order).ToArray();
        var block = new Block(table, entrants, depth);
        if (entrants[0].Side.Axis == Axis.Across)
        {
            block.ScoreSides();
        }
        else
        {
            block.ScoreEnds();
        }

        return Flat.Bytes<ScoredJoin>(block.Best.All());
    }

    /// <summary>Entrants are known by their places in the order.</summary>
    private sealed class Block(ChipTable table, Entrant[] entrants, int depth)
    {
        private readonly int[] _firsts =
        [
            .. Enumerable.Range(0, entrants.Length).Where(place => entrants[place].Side.IsForward),
        ];
        private readonly int[][] _panels =
        [
            .. Enumerable
                .Range(0, entrants.Length)
                .Where(place => !entrants[place].Side.IsForward)
                .Chunk(Correlator.Panel),
        ];

        public BestJoins Best { get; } = new(Array.ConvertAll(entrants, one => one.Bar), depth);

        public void ScoreSides()
        {
            using var correlator = new Correlator(table.Sizes.Pitch / ChipSizes.StepsOfRow, table.Channels);
            Array.ForEach(_panels, panel => correlator.AddPanel(EdgesOf(panel, Side.Left)));
            foreach (var group in _firsts.Chunk(Correlator.Group))
            {
                correlator.SetGroup(EdgesOf(group, Side.Right));
                foreach (var (number, panel) in _panels.Index())
                {
                    correlator.Meet(number);
                    for (var member = 0; member < group.Length; member++)
                    {
                        OfferPeaks(group[member], panel, correlator.ScoresOf(member), correlator.LeastOffset);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void ScoreEnds()
        {
            var feet = RowsOf(EdgesOf(_firsts, Side.Bottom));
            var scores = new Matrix(feet.Rows, Correlator.Panel);
            var heads = new Matrix(feet.Columns, Correlator.Panel);
            foreach (var panel in _panels)
            {
                RowsOf(EdgesOf(panel, Side.Top)).Transposed.CopyTo(heads);
                Array.Clear(scores.Values);
                MatrixProduct.Add(feet, heads, scores);
                for (var row = 0; row < _firsts.Length; row++)
                {
                    for (var column = 0; column < panel.Length; column++)
                    {
                        Offer(_firsts[row], Side.Bottom, panel[column], offset: 0, scores[row, column]);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static Matrix RowsOf(short[][] edges)
        {
            var rows = new Matrix(edges.Length, edges[0].Length);
            for (var row = 0; row < edges.Length; row++)
            {
                var values = rows.Row(row);
                for (var column = 0; column < values.Length; column++)
                {
                    values[column] = edges[row][column] * (1f / ChipTable.EdgeScale);
                }
            }

            return rows;
        }

        private short[][] EdgesOf(int[] some, Side side) =>
            Array.ConvertAll(some, one => table.EdgeOf(entrants[one].Pose, side));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void OfferPeaks(int first, int[] panel, ReadOnlySpan<ComplexLanes> offsets, int leastOffset)
        {
            Span<float> bars = stackalloc float[Correlator.Panel];
            bars.Fill(float.PositiveInfinity);
            for (var column = 0; column < panel.Length; column++)
            {
                bars[column] = Math.Min(Best.Bars[first], Best.Bars[panel[column]]);
            }

            var lowerBars = Vector512.Create<float>(bars);
            var upperBars = Vector512.Create<float>(bars[ComplexLanes.Count..]);
            var scores = MemoryMarshal.Cast<ComplexLanes, float>(offsets);
            for (var row = 1; row < offsets.Length - 1; row++)
            {
                var lower = Vector512.GreaterThanOrEqual(offsets[row].Real, lowerBars).ExtractMostSignificantBits();
                var upper = Vector512
                    .GreaterThanOrEqual(offsets[row].Imaginary, upperBars)
                    .ExtractMostSignificantBits();
                for (var columns = lower | (upper << ComplexLanes.Count); columns != 0; columns &= columns - 1)
                {
                    var column = BitOperations.TrailingZeroCount(columns);
                    var at = (row * Correlator.Panel) + column;
                    var above = scores[at - Correlator.Panel];
                    var score = scores[at];
                    var below = scores[at + Correlator.Panel];
                    if (score > above && score >= below)
                    {
                        // The top of the parabola through the three.
                        var peak = leastOffset + row + ((below - above) / (2 * ((2 * score) - above - below)));
                        Offer(first, Side.Right, panel[column], (int)MathF.Round(peak * ChipSizes.StepsOfRow), score);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Offer(int first, Side side, int second, int offset, float score)
        {
            if (score < Best.Bars[first] && score < Best.Bars[second])
            {
                return;
            }

            var join = new Join(entrants[first].Pose, side, entrants[second].Pose, offset);
            if (table.Poses.ShredOf(join.Pose) != table.Poses.ShredOf(join.Other) && table.Usual(join) == join)
            {
                Best.Offer(first, new ScoredJoin(join, score));
                Best.Offer(second, new ScoredJoin(join, score));
            }
        }
    }
}
