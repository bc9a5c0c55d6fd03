using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids;

/// <summary>A bag of grids falls into its pages, and a focus is two of them.</summary>
internal sealed class GridDivision(Puzzle bag) : IDivision
{
    private const int PagesOfFocus = 2;
    private const int WishesOfEdge = 3;
    private const float LeastChance = 0.1f;

    public int ShredsOfPage => bag.Format.CellsPerPage;

    /// <summary>About one more join.</summary>
    public long LeastGainOfPass => (long)(6 * bag.Table.Unit);

    /// <summary>A child is cheap, and moving whole rows into order takes many.</summary>
    public Effort Effort => new(Population: 12, Patience: 128);

    public Layout[] PiecesOf(Layout layout) =>
        [.. layout.Cells.Chunk(ShredsOfPage).Select(cells => new Layout(bag.Format with { Pages = 1 }, cells))];

    public Layout Together(IReadOnlyList<Layout> pieces) =>
        new(bag.Format with { Pages = pieces.Count }, [.. pieces.SelectMany(page => page.Cells)]);

    public bool HasRoom(IReadOnlyList<Layout> pieces, Layout next) => pieces.Count < PagesOfFocus;

    /// <summary>Any edge may get another neighbour, so a page's wishes do not depend on the other pages.</summary>
    public void Lay(Layout pieces) { }

    public IEnumerable<Wish> WishesOf(Layout piece) =>
        from pose in piece.Cells
        where pose != Blank
        from side in Sides.All.ToArray()
        from other in bag.Odds.Candidates(pose, side).ToArray().Take(WishesOfEdge)
        let chance = 1 / (1 + MathF.Exp(-bag.Odds.LogOdds(pose, side, other)))
        where chance > LeastChance
        select new Wish(bag.Poses.ShredOf(pose), bag.Poses.ShredOf(other), chance);

    /// <summary>Any shred of a page may belong on the other one of its next focus.</summary>
    public bool IsWorthRemembering(Layout piece) => false;

    /// <summary>With a full table of its own, which is quicker to look up than the bag's lists.</summary>
    public IPuzzle Narrowed(Focus focus, params Layout[] tried)
    {
        JoinCosts Extract(JoinCosts all)
        {
            var costs = new JoinCosts(focus.Poses.Count);
            for (var first = Blank; first < focus.Poses.Count; first++)
            {
                for (var second = Blank; second < focus.Poses.Count; second++)
                {
                    costs[first, second] = all[focus.Outer(first), focus.Outer(second)];
                }
            }

            return costs;
        }

        var table = new CostTable(focus.Poses, Extract(bag.Table.Across), Extract(bag.Table.Down), bag.Table.Unit);
        return new GridPuzzle(new Puzzle(table, focus.Format, focus.Scope));
    }

    public byte[] Pack(Layout layout, Focus focus) => Packing.Pack(layout, focus.Poses);

    public Layout? Unpack(ReadOnlySpan<byte> bytes, Focus focus) =>
        Packing.UnpackLayout(bytes, focus.Format, focus.Poses);
}
