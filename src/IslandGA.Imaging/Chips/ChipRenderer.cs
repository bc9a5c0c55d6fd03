using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Tables;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// A chip on its page: which way up it lies there, and where its strip's left edge and its middle are.
/// </summary>
internal sealed record LaidChip(Chip Chip, int Left, double Middle)
{
    public Outline Outline => Chip.Outline;

    /// <summary>The page's row for the first one of the chip's picture.</summary>
    public int Top => (int)Math.Round(Middle - Outline.Middle);

    public bool SharesRowsWith(LaidChip other) =>
        Top < other.Top + other.Outline.Height && other.Top < Top + Outline.Height;
}

/// <param name="Areas">For each chip, between the cuts above and below it.</param>
internal sealed record ChipPicture(Picture Picture, Area[] Areas, Position[] Positions)
{
    public ChipPicture UpsideDown() =>
        new(
            Picture.UpsideDown(),
            Array.ConvertAll(Areas, area => area.UpsideDownIn(Picture)),
            Array.ConvertAll(Positions, position => position.UpsideDownIn(Picture))
        );

    public ChipPicture QuarterTurned() =>
        new(
            Picture.QuarterTurned(),
            Array.ConvertAll(Areas, area => area.QuarterTurnedIn(Picture)),
            Array.ConvertAll(Positions, position => position.QuarterTurnedIn(Picture))
        );
}

/// <summary>
/// Draws chips from their own pixels, with their tears fitted together. Where there is no chip, the ground is a little
/// darker than paper.
/// </summary>
/// <param name="papers">The colours of all chips' paper.</param>
/// <param name="levelsLight">Whether the chips were scanned one by one, each in a light of its own.</param>
internal sealed class ChipRenderer(IEnumerable<Colour> papers, bool levelsLight)
{
    /// <summary>
    /// A chip that is darker than the others by more than this factor shows a picture, not a poor light.
    /// </summary>
    private const double MostLevelling = 1.2;

    private readonly Colour _paper = Colour.Among(papers);

    /// <summary>What a pixel of the page shows so far.</summary>
    private enum Cover : byte
    {
        Ground,

        /// <summary>Still the ground, but one chip's bleed reaches it.</summary>
        BesideChip,

        /// <summary>A hairline between two chips, closed with their bleed.</summary>
        Seam,
        Paper,
    }

    public Colour Ground => _paper.AsGround;

    public ChipPicture Render(IReadOnlyList<LaidChip> chips)
    {
        var margin = Math.Max(chips[0].Outline.Width / 2, chips.Max(laid => laid.Chip.Margin));
        var (left, top) = (chips.Min(laid => laid.Left) - margin, chips.Min(laid => laid.Top) - margin);
        var moved = chips.Select(laid => laid with { Left = laid.Left - left, Middle = laid.Middle - top }).ToArray();
        var page = new Picture(
            moved.Max(laid => laid.Left + laid.Outline.Width) + margin,
            moved.Max(laid => laid.Top + laid.Outline.Height) + margin,
            moved.All(laid => laid.Chip.Picture.IsGrey)
        );
        var covers = new Cover[page.Width * page.Height];
        var shifts = SeamFitter.ShiftsOf(moved);
        foreach (var (laid, ofRows) in moved.Zip(shifts))
        {
            Draw(page, covers, laid, ofRows);
        }

        DrawGround(page, covers);
        Position PositionOf(LaidChip laid, float[] ofRows) =>
            laid.Chip.Origin.Moved(laid.Left - laid.Chip.Margin + MathF.Round(ofRows[ofRows.Length / 2]), laid.Top);
        return new ChipPicture(page, Array.ConvertAll(moved, AreaOf), [.. moved.Zip(shifts, PositionOf)]);
    }

    /// <summary>Chips in rows, with room between them so that nobody takes them for neighbours.</summary>
    public ChipPicture RenderApart(IReadOnlyList<Chip> chips)
    {
        var across = chips.Max(chip => chip.Picture.Width + chip.Outline.Width);
        var down = chips.Max(chip => chip.Picture.Height + (2 * chip.Outline.Width));
        var columns = (int)Math.Ceiling(Math.Sqrt((double)chips.Count * down / across));
        return Render([
            .. chips.Select((chip, index) => new LaidChip(chip, index % columns * across, index / columns * down)),
        ]);
    }

    private static Area AreaOf(LaidChip laid) =>
        new(
            laid.Left,
            laid.Top + (int)Math.Round(laid.Outline.Top),
            laid.Outline.Width,
            Math.Max(1, (int)Math.Round(laid.Outline.Length))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Picture Levelled(Picture picture)
    {
        var gain = (double)_paper.Grey / Math.Max((int)picture.Paper().Grey, 1);
        if (!levelsLight || gain > MostLevelling)
        {
            return picture;
        }

        byte[] table = [.. Enumerable.Range(0, 256).Select(value => Colour.Lit((byte)value, gain))];
        var levelled = new Picture(picture.Width, picture.Height, picture.IsGrey);
        for (var index = 0; index < picture.Bytes.Length; index++)
        {
            levelled.Bytes[index] = table[picture.Bytes[index]];
        }

        return levelled;
    }

    /// <summary>
    /// Where two chips overlap, one has a bare lip that lay under the other, so the darker one shows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(Picture page, Cover[] covers, LaidChip laid, float[] shifts)
    {
        var (picture, paper) = (Levelled(laid.Chip.Picture), laid.Chip.Picture.Outline!);
        var bled = paper.Dilated(Chip.Bleed);
        var (top, left) = (laid.Top, laid.Left - laid.Chip.Margin);
        for (var y = 0; y < picture.Height; y++)
        {
            var start = left + (int)MathF.Round(shifts[y]);
            for (var x = Math.Max(0, -start); x < Math.Min(picture.Width, page.Width - start); x++)
            {
                ref var cover = ref covers[((top + y) * page.Width) + start + x];
                var isPaper = paper[x, y];
                if (!isPaper && (cover == Cover.Paper || !bled[x, y]))
                {
                    continue;
                }

                var isAmongEquals = isPaper ? cover == Cover.Paper : cover != Cover.Ground;
                if (!isAmongEquals || picture[x, y].Grey < page[start + x, top + y].Grey)
                {
                    page[start + x, top + y] = picture[x, y];
                }

                cover = (isPaper, isAmongEquals) switch
                {
                    (true, _) => Cover.Paper,
                    (false, true) => Cover.Seam,
                    (false, false) => Cover.BesideChip,
                };
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawGround(Picture page, Cover[] covers)
    {
        var ground = Ground;
        for (var y = 0; y < page.Height; y++)
        {
            for (var x = 0; x < page.Width; x++)
            {
                if (covers[(y * page.Width) + x] < Cover.Seam)
                {
                    page[x, y] = ground;
                }
            }
        }
    }
}
