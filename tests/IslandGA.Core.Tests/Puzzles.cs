using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

/// <summary>Seeded puzzles for property tests.</summary>
internal static class Puzzles
{
    /// <summary>Any small shape: strips, several pages, spare cells, and every kind of pose.</summary>
    public static Puzzle Any(Rng random)
    {
        var format = new PageFormat(1 + random.Next(6), 1 + random.Next(5), 1 + random.Next(3));
        var shreds = random.Chance(0.4) ? format.Cells : 1 + random.Next(format.Cells);
        return Noise(format, new PoseSet(shreds, random.Chance(0.3), random.Chance(0.3)), random);
    }

    /// <summary>Random costs, which a turn of the whole page leaves as they are.</summary>
    public static Puzzle Noise(PageFormat format, PoseSet poses, Rng random) =>
        Costed(format, poses, (_, _, _) => random.Next(100));

    /// <summary>Costs under which the joins of one layout are clearly the cheapest.</summary>
    public static Puzzle Around(Layout truth, PoseSet poses, Rng random)
    {
        var neighbours = new Neighbours(truth, poses);
        return Costed(truth.Format, poses, (first, side, second) =>
            first == PoseSet.Blank || second == PoseSet.Blank
                ? 60
                : random.Next(40) + (neighbours[first, side] == second ? 0 : 35)
        );
    }

    public static Layout Shuffled(PageFormat format, PoseSet poses, Rng random)
    {
        var layout = Layout.Empty(format);
        for (var shred = 0; shred < poses.Shreds; shred++)
        {
            layout.Cells[shred] = poses.PoseOf(shred, random.Next(poses.Turns));
        }

        random.Shuffle(layout.Cells.AsSpan());
        return layout;
    }

    /// <summary>Every way to put the shreds into the cells.</summary>
    public static IEnumerable<Layout> AllLayouts(PageFormat format, PoseSet poses) =>
        Enumerable
            .Range(0, poses.Shreds)
            .Aggregate((IEnumerable<int[]>)[Layout.Empty(format).Cells], (partial, shred) =>
                from cells in partial
                from cell in Enumerable.Range(0, cells.Length)
                where cells[cell] == PoseSet.Blank
                from turn in Enumerable.Range(0, poses.Turns)
                select (int[])[.. cells[..cell], poses.PoseOf(shred, turn), .. cells[(cell + 1)..]]
            )
            .Select(cells => new Layout(format, cells));

    /// <summary>The table as a large job would keep it.</summary>
    public static CostTable CandidatesOf(CostTable full)
    {
        JoinCosts Thinned(JoinCosts costs)
        {
            var builder = new JoinCostsBuilder(full.Poses.Count, full.Unit, mostPosesInFull: 0);
            Parallel.For(-1, full.Poses.Count, first =>
                builder.AddRow(
                    first,
                    [.. Enumerable.Range(-1, full.Poses.Count + 1).Select(second => costs[first, second])]
                )
            );
            return builder.Build();
        }

        return new CostTable(full.Poses, Thinned(full.Across), Thinned(full.Down), full.Unit);
    }

    private static Puzzle Costed(PageFormat format, PoseSet poses, Func<int, Side, int, int> costOf)
    {
        JoinCosts[] costs = [new(poses.Count), new(poses.Count)];
        foreach (var side in Sides.Forward)
        {
            for (var pair = 0; pair < (poses.Count + 1) * (poses.Count + 1); pair++)
            {
                var (first, second) = ((pair / (poses.Count + 1)) - 1, (pair % (poses.Count + 1)) - 1);
                var cost = costOf(first, side, second);
                for (var turn = 0; turn < poses.Turns; turn++)
                {
                    var (one, other) = poses.Turned(side, turn) == side ? (first, second) : (second, first);
                    costs[(int)side][PoseSet.Turned(one, turn), PoseSet.Turned(other, turn)] = cost;
                }
            }
        }

        return new Puzzle(new CostTable(poses, costs[0], costs[1], unit: 4), format);
    }
}
