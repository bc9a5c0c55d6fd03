using System.Text.Json;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;

namespace IslandGA.Engine.Files;

/// <summary>
/// Where a shred lay on the scanner. It is written into the shred's own file, and so goes wherever that does.
/// </summary>
/// <param name="Sha256">Of the sheet's file.</param>
/// <param name="Number">On its sheet, from 1.</param>
/// <param name="X">The box that it lay in, in the sheet's pixels.</param>
/// <param name="Degrees">How far clockwise it lay from upright.</param>
internal sealed record SheetSpot(
    string Sheet,
    string Sha256,
    int Number,
    int X,
    int Y,
    int Width,
    int Height,
    double Degrees
)
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>Null for a shred that has not been extracted by us.</summary>
    public static SheetSpot? Of(Scan scan)
    {
        try
        {
            return scan.Note is { } note ? StoredJson.Read<SheetSpot>(note) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] AddedTo(byte[] png) => PngFile.WithNote(png, StoredJson.Write(this));
}
