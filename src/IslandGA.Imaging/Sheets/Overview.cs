namespace IslandGA.Imaging.Sheets;

/// <summary>
/// A small picture of a sheet with each piece's number on it: on blue, or on red where the piece touches something.
/// </summary>
public static class Overview
{
    private const int LongestSide = 1800;
    private const int Dot = 3;

    /// <summary>Three dots by five, row by row from the highest bit.</summary>
    private static readonly int[] Digits =
    [
        0x7B6F,
        0x2C97,
        0x73E7,
        0x73CF,
        0x5BC9,
        0x79CF,
        0x79EF,
        0x7252,
        0x7BEF,
        0x7BCF,
    ];

    private static readonly Colour Red = new(200, 0, 0);
    private static readonly Colour Blue = new(0, 60, 170);

    public static Picture Draw(Picture sheet, IReadOnlyList<Piece> pieces) =>
        Draw(sheet, new SheetContents([.. pieces], Marks: []));

    /// <summary>Marks get a red frame.</summary>
    internal static Picture Draw(Picture sheet, SheetContents contents)
    {
        var scale = Math.Max(1, (double)Math.Max(sheet.Width, sheet.Height) / LongestSide);
        var overview = Picture.Drawn(
            Math.Max(1, (int)(sheet.Width / scale)),
            Math.Max(1, (int)(sheet.Height / scale)),
            isGrey: false,
            (x, y) => sheet.Between(x * scale, y * scale)
        );
        foreach (var (index, piece) in contents.Pieces.Index())
        {
            var label = Label($"{index + 1}", piece.Touches ? Red : Blue);
            // Staggered, so that the labels of narrow strips do not cover each other.
            var (x, y) = (piece.X + (piece.Width / 2.0), piece.Y + (piece.Height * (0.47 + (index % 3 * 0.03))));
            overview.Paste(label, (int)(x / scale) - (label.Width / 2), (int)(y / scale) - (label.Height / 2));
        }

        foreach (var (x, y, width, height) in contents.Marks)
        {
            Frame(
                overview,
                new Area((int)(x / scale), (int)(y / scale), (int)(width / scale), (int)(height / scale)).Grown(2 * Dot)
            );
        }

        return overview;
    }

    private static void Frame(Picture overview, Area area)
    {
        var across = Picture.Filled(area.Width + Dot, Dot, Red, isGrey: false);
        var down = Picture.Filled(Dot, area.Height, Red, isGrey: false);
        overview.Paste(across, area.X, area.Y);
        overview.Paste(across, area.X, area.Bottom);
        overview.Paste(down, area.X, area.Y);
        overview.Paste(down, area.Right, area.Y);
    }

    private static Picture Label(string number, Colour ground) =>
        Picture.Drawn(((4 * number.Length) + 1) * Dot, 7 * Dot, isGrey: false, (x, y) =>
        {
            var (digit, column, row) = (x / Dot / 4, (x / Dot % 4) - 1, (y / Dot) - 1);
            var isInGlyph = column >= 0 && row is >= 0 and < 5;
            var isSet = isInGlyph && ((Digits[number[digit] - '0'] >> (14 - (3 * row) - column)) & 1) == 1;
            return isSet ? Colour.White : ground;
        });
}
