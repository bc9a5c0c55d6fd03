using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive.Keys;

/// <summary>
/// The key of chips lists them column by column. Between two chips stands the move that leads from the one to the
/// other: to a new fragment, so far down the column, or to the next column at such a height. Heights are rounded, so
/// that layouts with the same joins have the same key.
/// </summary>
/// <param name="Rounding">The steps to which heights are rounded.</param>
internal sealed record ChipSpelling(int Rounding) : ISpelling
{
    public const int Moves = 1 + Farthest + (2 * Farthest) + 1;

    /// <summary>In rounded heights. Any longer move is spelled as this one.</summary>
    private const int Farthest = 128;

    private const int ToNewFragment = 0;
    private const int LevelWithLastColumn = 1 + Farthest + Farthest;

    public int FurtherSymbols => Moves;

    public static int FirstMove(KeySpace space) => KeySpace.FirstPose + space.Poses.Count;

    public int MaxLengthIn(KeySpace space) => 2 * space.Poses.Shreds;

    public bool HasSynonymsIn(KeySpace space) => false;

    public IKeyCursor NewCursor(KeySpace space) => new ChipCursor(space);

    public IKeyRewriter RewriterOf(int[] key, KeySpace space) => new ChipRewriter(space, key);

    public int[] Encode(Layout layout, KeySpace space)
    {
        var key = new int[(2 * layout.Cells.Length) - 1];
        var moves = MovesOf(layout);
        for (var cell = 0; cell < layout.Cells.Length; cell++)
        {
            key[2 * cell] = KeySpace.FirstPose + layout.Cells[cell];
            if (cell > 0)
            {
                key[(2 * cell) - 1] = FirstMove(space) + moves[cell].Symbol;
            }
        }

        return key;
    }

    /// <summary>
    /// Where a move is the duplicate's, so is its exact height.
    /// </summary>
    public Layout? Decode(ReadOnlySpan<int> key, Layout duplicate, KeySpace space)
    {
        if (!space.Allows(key, whole: true))
        {
            return null;
        }

        var layout = duplicate.Copy();
        var known = MovesOf(duplicate);
        var (site, columnTop) = (default(Site), 0);
        for (var cell = 0; cell < layout.Cells.Length; cell++)
        {
            var move = cell == 0 ? known[0].Symbol : key[(2 * cell) - 1] - FirstMove(space);
            var drop = move == known[cell].Symbol ? known[cell].Drop : DropOf(move);
            site = move switch
            {
                ToNewFragment => new Site(cell == 0 ? 0 : site.Fragment + 1, 0, 0),
                <= Farthest => site with { Y = site.Y + drop },
                _ => site with { Column = site.Column + 1, Y = columnTop + drop },
            };
            columnTop = move is > ToNewFragment and <= Farthest ? columnTop : site.Y;
            (layout.Cells[cell], layout.Sites[cell]) = (key[2 * cell] - KeySpace.FirstPose, site);
        }

        return layout;
    }

    private int DropOf(int move) => Rounding * (move <= Farthest ? move : move - LevelWithLastColumn);

    /// <summary>For each cell, the move that leads to it and the exact steps by which that goes down.</summary>
    private (int Symbol, int Drop)[] MovesOf(Layout layout)
    {
        int Rounded(int drop, int least) => Math.Clamp((int)Math.Round((double)drop / Rounding), least, Farthest);
        var sites = layout.Sites;
        var moves = new (int Symbol, int Drop)[sites.Length];
        for (int cell = 1, columnTop = sites[0].Y; cell < sites.Length; cell++)
        {
            var (last, site) = (sites[cell - 1], sites[cell]);
            if (site.SharesColumnWith(last))
            {
                moves[cell] = (Rounded(site.Y - last.Y, least: 1), site.Y - last.Y);
                continue;
            }

            if (site.Fragment == last.Fragment)
            {
                moves[cell] = (LevelWithLastColumn + Rounded(site.Y - columnTop, least: -Farthest), site.Y - columnTop);
            }

            columnTop = site.Y;
        }

        return moves;
    }
}
