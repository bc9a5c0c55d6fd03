using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Indexing;

/// <summary>A long edge in tiles of rows, each of which is boiled down to a few numbers.</summary>
/// <param name="Top">The row at which the first tile starts, counted from the edge's middle.</param>
internal sealed record Sketch(int Pose, int Top, short[] Numbers)
{
    public const int RowsOfTile = 16;

    /// <summary>The most telling come first.</summary>
    public const int NumbersOfTile = 128;

    /// <summary>A window is so many tiles in a row: three or four lines of print.</summary>
    public const int TilesOfWindow = 4;

    public int Windows => Tiles - TilesOfWindow + 1;

    private int Tiles => Numbers.Length / NumbersOfTile;

    public static Sketch Read(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadList<short>());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Pose);
        writer.Write(Top);
        writer.WriteList<short>(Numbers);
    }

    /// <summary>
    /// The join in which a tile of this right edge lies beside one of a left edge, and roughly its evidence.
    /// </summary>
    public ScoredJoin Against(int tile, Sketch left, int tileOfLeft)
    {
        var above = Math.Min(tile, tileOfLeft);
        var count = (above + Math.Min(Tiles - tile, left.Tiles - tileOfLeft)) * NumbersOfTile;
        var product = EdgeProduct.Of(
            Numbers.AsSpan((tile - above) * NumbersOfTile, count),
            left.Numbers.AsSpan((tileOfLeft - above) * NumbersOfTile, count)
        );
        var rows = Top - left.Top + ((tile - tileOfLeft) * RowsOfTile);
        var join = new Join(Pose, Side.Right, left.Pose, rows * ChipSizes.StepsOfRow);
        return new ScoredJoin(join, (float)product / (ChipTable.EdgeScale * ChipTable.EdgeScale));
    }
}
