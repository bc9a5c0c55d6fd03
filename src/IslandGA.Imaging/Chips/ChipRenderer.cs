using System.Runtime.CompilerServices;

namespace IslandGA.Imaging.Chips;

/// <summary>A chip on its page: which way up it lies there, and where its left edge and its middle are.</summary>
internal sealed record LaidChip(Chip Chip, int Left, double Middle)
{
    /// <summary>The page's row for the first one of the chip's picture.</summary>
    public int Top => (int)Math.Round(Middle - Chip.Middle);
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
/// Draws chips from their own pixels. Where there is no chip, the ground is a little darker than paper.
/// </summary>
internal sealed class ChipRenderer
{
    private const double GroundShade = 0.9;

    /// <summary>In widths. Two ends that are no further apart have only frayed, and are drawn together.</summary>
    private const double WidestFray = 0.4;

    /// <summary>
    /// A chip that is darker than the others by more than this factor shows a picture, not a poor light.
    /// </summary>
    private const double MostLevelling = 1.2;

    private readonly Colour _paper;
    private readonly bool _levelsLight;

    /// <param name="levelsLight">Whether the chips were scanned one by one, each in a light of its own.</param>
    public ChipRenderer(IEnumerable<Chip> all, bool levelsLight)
    {
        var papers = all.Select(chip => chip.Paper()).OrderBy(paper => paper.Grey).ToArray();
        _paper = papers[papers.Length / 2];
        _levelsLight = levelsLight;
    }

    /// <param name="chips">Strip by strip, and each from the top down.</param>
    public ChipPicture Render(IReadOnlyList<LaidChip> chips)
    {
        var margin = chips[0].Chip.Width / 2;
        var (left, top) = (chips.Min(laid => laid.Left) - margin, chips.Min(laid => laid.Top) - margin);
        var moved = chips.Select(laid => laid with { Left = laid.Left - left, Middle = laid.Middle - top }).ToArray();
        var page = Picture.Filled(
            moved.Max(laid => laid.Left + laid.Chip.Width) + margin,
            moved.Max(laid => laid.Top + laid.Chip.Picture.Height) + margin,
            Scaled(_paper, GroundShade),
            moved.All(laid => laid.Chip.Picture.IsGrey)
        );
        for (var index = 0; index < moved.Length; index++)
        {
            Draw(page, moved[index], moved.ElementAtOrDefault(index - 1), moved.ElementAtOrDefault(index + 1));
        }

        return new ChipPicture(
            page,
            Array.ConvertAll(moved, AreaOf),
            Array.ConvertAll(moved, laid => laid.Chip.Origin.Moved(laid.Left, laid.Top))
        );
    }

    /// <summary>Chips in rows, with room between them so that nobody takes them for neighbours.</summary>
    public ChipPicture RenderApart(IReadOnlyList<Chip> chips)
    {
        var across = chips.Max(chip => chip.Width) * 2;
        var down = chips.Max(chip => chip.Picture.Height + (2 * chip.Width));
        var columns = (int)Math.Ceiling(Math.Sqrt((double)chips.Count * down / across));
        return Render([
            .. chips.Select((chip, index) => new LaidChip(chip, index % columns * across, index / columns * down)),
        ]);
    }

    private static Area AreaOf(LaidChip laid) =>
        new(
            laid.Left,
            laid.Top + (int)Math.Round(laid.Chip.Top),
            laid.Chip.Width,
            Math.Max(1, (int)Math.Round(laid.Chip.Length))
        );

    private static byte Scaled(byte value, double gain) => (byte)Math.Min(255, (value * gain) + 0.5);

    private static Colour Scaled(Colour colour, double gain) =>
        new(Scaled(colour.Red, gain), Scaled(colour.Green, gain), Scaled(colour.Blue, gain));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Picture Levelled(Picture picture, double gain)
    {
        byte[] table = [.. Enumerable.Range(0, 256).Select(value => Scaled((byte)value, gain))];
        var levelled = new Picture(picture.Width, picture.Height, picture.IsGrey);
        for (var index = 0; index < picture.Bytes.Length; index++)
        {
            levelled.Bytes[index] = table[picture.Bytes[index]];
        }

        return levelled;
    }

    /// <summary>The page's row, in one column, at which two chips meet; null if they do not.</summary>
    private static double? SeamOf(LaidChip? upper, LaidChip? lower, int x)
    {
        if (upper is null || lower is null || upper.Left != lower.Left)
        {
            return null;
        }

        var gap = lower.Top + lower.Chip.Top - upper.Top - upper.Chip.Bottom;
        var isFrayed = Math.Abs(gap) <= WidestFray * upper.Chip.Width && upper.Chip.Width == lower.Chip.Width;
        return isFrayed ? (upper.Top + upper.Chip.Foot[x] + lower.Top + lower.Chip.Head[x]) / 2 : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(Picture page, LaidChip laid, LaidChip? before, LaidChip? after)
    {
        var (chip, top) = (laid.Chip, laid.Top);
        var gain = (double)_paper.Grey / Math.Max((int)chip.Paper().Grey, 1);
        var levelled = Levelled(chip.Picture, _levelsLight && gain <= MostLevelling ? gain : 1);
        for (var x = 0; x < chip.Width; x++)
        {
            var first = (int)Math.Round(SeamOf(before, laid, x) ?? top + chip.Head[x]);
            var end = (int)Math.Round(SeamOf(laid, after, x) ?? top + chip.Foot[x]);
            for (var y = Math.Max(first, 0); y < Math.Min(end, page.Height); y++)
            {
                page[laid.Left + x, y] = levelled[x, Math.Clamp(y - top, 0, levelled.Height - 1)];
            }
        }
    }
}
