using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Kernels;

namespace IslandGA.Scoring.Chips;

/// <summary>Scores all pairs of edges at every offset, and keeps each edge's best joins.</summary>
/// <param name="table">All of it but the shortlist.</param>
internal sealed class Shortlister(ChipTable table)
{
    /// <summary>The joins kept for a long edge, which has two or three neighbours, and for an end, which has one.</summary>
    private const int KeptOfSide = 48;
    private const int KeptOfEnd = 24;

    /// <summary>How many second edges are scored at once.</summary>
    private const int Block = 32;

    /// <summary>How many offsets are scored at once. Rows that none of them brings together are skipped.</summary>
    private const int Band = 24;

    private readonly PriorityQueue<Join, float>[] _best =
    [
        .. Enumerable.Range(0, table.Poses.Shreds * 4).Select(_ => new PriorityQueue<Join, float>()),
    ];

    private readonly float[] _bars = new float[table.Poses.Shreds * 4];

    /// <summary>The poses whose edges are described.</summary>
    public int[] Poses { get; } =
    [.. Enumerable.Range(0, table.Poses.Count).Where(pose => table.EdgeOf(pose, Side.Right).Length > 0)];

    public Join[] Shortlist(CancellationToken interrupt) =>
        BestOf(seconds =>
        {
            if (!interrupt.IsCancellationRequested)
            {
                ScoreSides(Poses, seconds);
                ScoreEnds(Poses, seconds);
            }
        });

    /// <summary>Only the joins to the right of some poses.</summary>
    public Join[] RightOf(int[] firsts) => BestOf(seconds => ScoreSides(firsts, seconds));

    private Join[] BestOf(Action<int[]> scoreBlock)
    {
        Array.Fill(_bars, float.NegativeInfinity);
        Parallel.ForEach(Poses.OrderBy(table.Sizes.LengthOf).Chunk(Block).ToArray(), Cores.OneThreadEach, scoreBlock);
        var joins = _best.SelectMany(list => list.UnorderedItems).Distinct();
        return
        [
            .. joins
                .OrderByDescending(entry => entry.Priority)
                .ThenBy(entry => (entry.Element.Pose, entry.Element.Other, entry.Element.Offset))
                .Select(entry => entry.Element),
        ];
    }

    private static void Widen(short[] edge, Matrix column)
    {
        for (var index = 0; index < edge.Length; index++)
        {
            column[index, 0] = (float)edge[index] / ChipTable.EdgeScale;
        }
    }

    /// <summary>A column for each of the edges, centred in the longest.</summary>
    private Matrix PanelOf(int[] poses, Side side)
    {
        var panel = new Matrix(poses.Max(pose => table.EdgeOf(pose, side).Length), Block);
        foreach (var (column, pose) in poses.Index())
        {
            var edge = table.EdgeOf(pose, side);
            Widen(edge, panel with { Offset = column + ((panel.Rows - edge.Length) / 2 * Block) });
        }

        return panel;
    }

    private void ScoreEnds(int[] firsts, int[] seconds)
    {
        var panel = PanelOf(seconds, Side.Top);
        var (foot, scores) = (new Matrix(1, panel.Rows), new Matrix(1, Block));
        foreach (var first in firsts)
        {
            Widen(table.EdgeOf(first, Side.Bottom), foot.Transposed);
            Array.Clear(scores.Values);
            MatrixProduct.Add(foot, panel, scores);
            foreach (var (column, second) in seconds.Index())
            {
                if (new Join(first, Side.Bottom, second) is var join && IsWanted(join))
                {
                    Offer(join, scores[0, column]);
                }
            }
        }
    }

    /// <summary>The first edge slides past the panel. Its windows overlap in memory, so each band is one matrix product.</summary>
    private void ScoreSides(int[] firsts, int[] seconds)
    {
        var (panel, channels) = (PanelOf(seconds, Side.Left), table.Channels);
        var panelRows = panel.Rows / channels;
        var longest = firsts.Max(pose => table.EdgeOf(pose, Side.Right).Length) / channels;
        var padded = new float[(longest + (2 * panelRows)) * channels];
        var scores = new Matrix(longest + panelRows, Block);
        foreach (var first in firsts.Where(first => seconds.Any(second => IsWanted(new Join(first, Side.Right, second)))))
        {
            var edge = table.EdgeOf(first, Side.Right);
            var rows = edge.Length / channels;
            Array.Clear(padded);
            Array.Clear(scores.Values);
            Widen(edge, new Matrix(padded, edge.Length, 1, 1, Offset: panel.Rows));
            for (var shift = 0; shift < rows + panelRows; shift += Band)
            {
                var count = Math.Min(Band, rows + panelRows - shift);
                var (start, end) = (Math.Max(0, panelRows - shift - count), Math.Min(panelRows, rows + panelRows - shift));
                var windows = new Matrix(padded, count, (end - start) * channels, channels, Offset: (shift + start) * channels);
                MatrixProduct.Add(windows, panel.Slice(start * channels, (end - start) * channels), scores.Slice(shift, count));
            }

            OfferPeaks(first, seconds, scores.Slice(0, rows + panelRows));
        }
    }

    /// <param name="scores">A row for each offset, with the chips level in the middle one.</param>
    private void OfferPeaks(int first, int[] seconds, Matrix scores)
    {
        for (var column = 0; column < seconds.Length; column++)
        {
            var join = new Join(first, Side.Right, seconds[column]);
            if (!IsWanted(join))
            {
                continue;
            }

            var bar = Math.Max(0, Math.Min(_bars[ListOf(join)], _bars[ListOf(join.Reversed)]));
            for (var row = 1; row < scores.Rows - 1; row++)
            {
                var score = scores[row, column];
                if (
                    score > bar
                    && scores[row - 1, column] is var above
                    && scores[row + 1, column] is var below
                    && score > above
                    && score >= below
                )
                {
                    // The top of the parabola through the three.
                    var peak = row + ((below - above) / (2 * ((2 * score) - above - below)));
                    Offer(join with { Offset = (int)MathF.Round((peak - (scores.Rows / 2)) * ChipSizes.StepsOfRow) }, score);
                }
            }
        }
    }

    private bool IsWanted(Join join) =>
        table.Poses.ShredOf(join.Pose) != table.Poses.ShredOf(join.Other) && table.Usual(join) == join;

    private int ListOf(Join join) =>
        (table.Poses.ShredOf(join.Pose) * 4) + (int)table.Poses.Turned(join.Side, table.Poses.TurnOf(join.Pose));

    private void Offer(Join join, float score)
    {
        foreach (var list in (ReadOnlySpan<int>)[ListOf(join), ListOf(join.Reversed)])
        {
            if (score > _bars[list])
            {
                lock (_best[list])
                {
                    _best[list].Enqueue(join, score);
                    if (_best[list].Count > (join.Side == Side.Right ? KeptOfSide : KeptOfEnd))
                    {
                        _best[list].TryDequeue(out _, out _bars[list]);
                    }
                }
            }
        }
    }
}
