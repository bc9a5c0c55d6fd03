using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

/// <summary>
/// A page of staggered chips without pixels: the two sides of each cut are described by the same random numbers.
/// </summary>
internal sealed class ChoppedPage
{
    private const int ChipsOfStrip = 4;
    private const int NumbersOfEnd = 32;

    private readonly Rng _random;
    private readonly float _blur;
    private readonly List<Cut> _chips = [];

    /// <param name="blur">
    /// From 0 to 1: the share of a description's variance that the other side of the cut lacks.
    /// </param>
    public ChoppedPage(
        int columns,
        bool anyOrientation,
        ulong seed,
        int channels = 6,
        int rowsOfChip = 40,
        float blur = 0
    )
    {
        _blur = blur;
        (_random, Channels, RowsOfChip) = (new Rng(seed), channels, rowsOfChip);
        var slits = Enumerable.Range(0, columns + 1).Select(_ => Noise(RowsOfPage * Channels)).ToArray();
        for (var column = 0; column < columns; column++)
        {
            Chop(column, slits[column], slits[column + 1]);
        }

        var poses = new PoseSet(_chips.Count, anyOrientation);
        int[] lengths = [.. _chips.Select(chip => (chip.Bottom - chip.Top) * ChipSizes.StepsOfRow)];
        var sizes = new ChipSizes(poses, lengths, new WholeChip(Width: 24, RowsOfChip * ChipSizes.StepsOfRow), step: 1);
        var turns = _chips.Select(_ => _random.Next(poses.Turns)).ToArray();
        short[][] EdgesOf(int pose) =>
            poses.TurnOf(pose) == turns[poses.ShredOf(pose)]
                ? _chips[poses.ShredOf(pose)].Edges
                :
                [
                    [],
                    [],
                    [],
                    [],
                ];
        var leanings = Array.ConvertAll(turns, turn => anyOrientation ? poses.SignY(turn) * 10 * ChipTable.Unit : 0);
        var edges = Enumerable.Range(0, poses.Count).SelectMany(EdgesOf).ToArray();
        var table = new ChipTable(sizes, leanings, Channels, edges, Shortlist: [], MergeCost: 5 * ChipTable.Unit);

        Site SiteOf(Cut chip) => new(0, chip.Column, (chip.Top + chip.Bottom) * ChipSizes.StepsOfRow / 2);
        Truth = ChipArrangement.Of(
            [.. _chips.Select((chip, number) => (poses.PoseOf(number, turns[number]), SiteOf(chip)))],
            table
        );
        Joins = [.. Contact.AllIn(Truth, sizes).Select(contact => contact.Join)];
        Join Decoy(Join join) => join with { Other = Truth.Cells[_random.Next(poses.Shreds)] };
        var decoys = Joins.Concat(Joins).Select(Decoy).Where(join => join.Other != join.Pose);
        Puzzle = new ChipPuzzle(table with { Shortlist = [.. decoys, .. Joins] }, pins: []);
    }

    public ChipPuzzle Puzzle { get; }

    public Individual Costed(Layout layout) => ((IBreeding)Puzzle.Breeding).Costed(layout);

    public ChipSizes Sizes => Puzzle.Costs.Sizes;

    public Layout Truth { get; }

    public Join[] Joins { get; }

    /// <summary>The true joins that are more than a touch at a corner.</summary>
    public Join[] LongJoins =>
        Array.FindAll(Joins, join => join.Side == Side.Bottom || Sizes.OverlapOf(join) > Sizes.Pitch / 4);

    private int Channels { get; }

    private int RowsOfChip { get; }

    private int RowsOfPage => ChipsOfStrip * RowsOfChip;

    /// <summary>The first number of each row makes strangers lose by a join, as a likelihood ratio does.</summary>
    private short[] Biased(short[] edge, int sign) =>
        [.. edge.Select((number, index) => index % Channels == 0 ? (short)(sign * 0.6 * ChipTable.EdgeScale) : number)];

    private short[] Blurred(short[] edge) =>
        _blur == 0
            ? edge
            :
            [
                .. edge.Zip(Noise(edge.Length), (own, noise) =>
                    (short)((MathF.Sqrt(1 - _blur) * own) + (MathF.Sqrt(_blur) * noise))
                ),
            ];

    private short[] Noise(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (short)(_random.NextGaussian() * ChipTable.EdgeScale / 2))];

    private void Chop(int column, short[] leftSlit, short[] rightSlit)
    {
        var (top, bottom, head) = (0, 2 * (5 + _random.Next(11)), Noise(NumbersOfEnd));
        while (top < RowsOfPage)
        {
            var (rows, foot) = ((top * Channels)..(bottom * Channels), Noise(NumbersOfEnd));
            _chips.Add(
                new Cut(
                    column,
                    top,
                    bottom,
                    [
                        Biased(Blurred(rightSlit[rows]), 1),
                        Blurred(foot),
                        Biased(Blurred(leftSlit[rows]), -1),
                        Blurred(head),
                    ]
                )
            );
            (top, bottom, head) = (bottom, Math.Min(bottom + RowsOfChip, RowsOfPage), foot);
        }
    }

    private sealed record Cut(int Column, int Top, int Bottom, short[][] Edges);
}
