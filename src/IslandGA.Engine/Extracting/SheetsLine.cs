using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Engine.Files;
using IslandGA.Imaging.Sheets;

namespace IslandGA.Engine.Extracting;

/// <summary>A line of sheets.log: what was saved of one sheet, or of a front and its back.</summary>
internal sealed record SheetsLine(SheetRecord[] Sheets, ShredRecord[] Shreds, bool AreChips, bool AreTwoSided);

/// <param name="Number">In its case, from 1.</param>
/// <param name="Sha256">Of its file. Empty if a release extracted it that did not note that.</param>
/// <param name="UsualWidth">Of its pieces, in pixels. Zero if it is not known, as for the next two.</param>
internal sealed record SheetRecord(
    int Number,
    string Name,
    string Sha256,
    int Page,
    int UsualWidth,
    int UsualLength,
    double Dpi
);

/// <param name="Sha256">Of the file as it was written.</param>
/// <param name="Thumbnail">With the slenderness, its <see cref="Likeness"/>.</param>
internal sealed record ShredRecord(
    string Name,
    string Sha256,
    SheetSpot Spot,
    bool Touches,
    byte[] Thumbnail,
    float Slenderness
)
{
    public static ShredRecord Of(string name, byte[] png, SheetSpot spot, bool touches, Likeness likeness) =>
        new(name, Digest.Of(png), spot, touches, Flat.Bytes<sbyte>(likeness.Cells), likeness.Slenderness);

    public Likeness AsLikeness() => new([.. Flat.Items<sbyte>(Thumbnail)], Slenderness);
}
