using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Growing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips;

/// <summary>
/// A bag of chips falls into its fragments, and a focus is as many of them as would make a page or so.
/// </summary>
internal sealed class ChipDivision(ChipCosts costs, Proposals proposals) : IDivision
{
    /// <summary>A child of more chips takes so long that searching them a part at a time is faster.</summary>
    public const int MostUndivided = 1000;

    private const int ChipsOfFocus = 400;

    /// <summary>The room that even the largest fragment leaves for others.</summary>
    private const int LeastRoom = 40;

    /// <summary>Nearly all edges of a smaller piece are open.</summary>
    private const int LeastRemembered = 6;

    /// <summary>Of an edge's proposals, so many of the best that are still open are wished for.</summary>
    private const int WishesOfEdge = 4;

    /// <summary>In nats: what a join's fragments are hoped to bring on top of its own evidence.</summary>
    private const float Hope = 2;

    private readonly ChipTable _table = costs.Table;
    private readonly ChipFragments _fragments = new(costs.Sizes);

    private readonly ILookup<int, Correction> _corrections = costs.Table.Corrections.ToLookup(correction =>
        costs.Table.Poses.ShredOf(correction.Join.Pose)
    );

    public int ShredsOfPage => _table.ChipsOfSheet;

    /// <summary>About one more join.</summary>
    public long LeastGainOfPass => 6 * ChipTable.Unit;

    /// <summary>A child is dear, and meeting other fragments gains more than staying with these.</summary>
    public Effort Effort => new(Population: 4, Patience: 32);

    public Layout[] PiecesOf(Layout layout) =>
        [
            .. layout
                .Cells.Zip(layout.Sites)
                .GroupBy(chip => chip.Second.Fragment)
                .Select(chips =>
                    ChipArrangement.LayoutOf(
                        [.. chips.Select(chip => chip.First)],
                        [.. chips.Select(chip => chip.Second)]
                    )
                ),
        ];

    public Layout Together(IReadOnlyList<Layout> pieces) =>
        ChipArrangement.LayoutOf(
            [.. pieces.SelectMany(piece => piece.Cells)],
            [.. pieces.SelectMany((piece, number) => piece.Sites.Select(site => site with { Fragment = number }))]
        );

    public bool HasRoom(IReadOnlyList<Layout> pieces, Layout next)
    {
        var chips = pieces.Sum(piece => piece.Cells.Length) + next.Cells.Length;
        return pieces.Count == 1 || chips <= Math.Max(ChipsOfFocus, pieces[0].Cells.Length + LeastRoom);
    }

    public void Lay(Layout pieces) => _fragments.Replace(pieces);

    /// <summary>
    /// Only the long sides wish. The ends are too short to tell a neighbour from the chips of other pages.
    /// </summary>
    public IEnumerable<Wish> WishesOf(Layout piece) =>
        from chip in piece.Cells.Select(_table.Poses.ShredOf)
        from side in (Side[])[Side.Left, Side.Right]
        where !_fragments.IsCovered(_table.Poses.PoseOf(chip), side)
        from wished in proposals.At(chip, side).Where(_fragments.IsOpen).Take(WishesOfEdge)
        select new Wish(chip, _table.Poses.ShredOf(wished.Other), ChanceOf(wished));

    public bool IsWorthRemembering(Layout piece) => piece.Cells.Length >= LeastRemembered;

    /// <summary>
    /// With a shortlist of its own. That has room for the weak joins which the bag's many rivals had crowded out. Where
    /// a tried piece holds firmly together, it has only the joins that are there. A pinned chip may have to move, so
    /// it is never firm.
    /// </summary>
    public IPuzzle Narrowed(Focus focus, params Layout[] tried)
    {
        T[] OfChips<T>(T[] all) => Array.ConvertAll(focus.Shreds, chip => all[chip]);
        Correction Inner(Correction correction) => correction with { Join = focus.Inner(correction.Join) };
        var edges = Enumerable
            .Range(0, focus.Poses.Count * 4)
            .Select(edge => _table.EdgeOf(focus.Outer(edge / 4), (Side)(edge % 4)));
        var table = _table with
        {
            Sizes = _table.Sizes with
            {
                Poses = focus.Poses,
                Lengths = OfChips(_table.Sizes.Lengths),
                Makers = OfChips(_table.Sizes.Makers),
            },
            Leanings = OfChips(_table.Leanings),
            Edges = [.. edges],
            Corrections =
            [
                .. focus
                    .Shreds.SelectMany(chip => _corrections[chip])
                    .Select(Inner)
                    .Where(correction => correction.Join.Other != PoseSet.Blank),
            ],
        };
        var made = tried
            .SelectMany(piece => Contact.AllIn(piece, costs.Sizes))
            .Where(contact => contact.IsJoin)
            .ToArray();
        var firm = new ChipFragments(table.Sizes);
        firm.Scatter();
        var pinned = Pin.ShredsOf(costs.Pins.All, _table.Poses);
        bool IsFirm(Contact contact) =>
            costs.GainOf(contact) > _table.MergeCost
            && !pinned.Contains(_table.Poses.ShredOf(contact.Join.Pose))
            && !pinned.Contains(_table.Poses.ShredOf(contact.Join.Other));
        foreach (var contact in made.Where(IsFirm))
        {
            firm.Settle(focus.Inner(contact.Join));
        }

        var found = new Shortlister(OpenParts.Of(table, firm)).Shortlist(
            new OwnCores { IsOneOnly = true },
            CancellationToken.None
        );
        Join[] shortlist = [.. made.Select(contact => focus.Inner(contact.Join)), .. found];
        return new ChipPuzzle(table with { Shortlist = shortlist }, focus.Inner(costs.Pins.All), focus.Scope);
    }

    public byte[] Pack(Layout layout, Focus focus) => ChipPacking.Pack(layout);

    public Layout? Unpack(ReadOnlySpan<byte> bytes, Focus focus) => ChipPacking.Unpack(bytes, focus.Poses);

    private float ChanceOf(Join join)
    {
        var gain = costs.GainAlongside(join.Forward);
        var logOdds = ((float)(gain - _table.MergeCost) / ChipTable.Unit) + Hope;
        return 1 / (1 + MathF.Exp(-logOdds));
    }
}
