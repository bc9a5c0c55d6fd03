using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Grids;

/// <summary>Asks for the costs of a block of first images with all second ones.</summary>
/// <param name="Weights">
/// Of the terms. They come with each order, so that scoring again needs nothing else sent.
/// </param>
/// <param name="Bars">For each second pose, the highest cost that is still of use. None if all are.</param>
internal sealed record RowsOrder(int Start, float Unit, float HoleShare, float[] Weights, int[] Bars)
{
    public static RowsOrder FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var (start, unit, holeShare) = (reader.ReadInt32(), reader.ReadSingle(), reader.ReadSingle());
        return new(start, unit, holeShare, reader.ReadList<float>(), reader.ReadList<int>());
    }

    public byte[] ToBytes() =>
        Flat.Written(writer =>
        {
            writer.Write(Start);
            writer.Write(Unit);
            writer.Write(HoleShare);
            writer.WriteList<float>(Weights);
            writer.WriteList<int>(Bars);
        });
}
