using IslandGA.Imaging;
using IslandGA.Imaging.Sheets;

namespace IslandGA.Engine.Extracting;

/// <summary>A piece of paper that was found on a sheet, and the name of its file.</summary>
/// <param name="Number">On its sheet, from 1.</param>
internal sealed record Cutting(string Name, Sheet Sheet, int Number, Piece Piece)
{
    public bool IsUpsideDown { get; init; }
}

/// <param name="Number">Among all sheets, from 1.</param>
internal sealed record Sheet(int Number, string Name, Resolution? Resolution);
