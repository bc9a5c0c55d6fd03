namespace IslandGA.Core.Puzzles;

/// <summary>
/// What a table holds of each shred alone, where that is nearly all of it. A node starts without, and gets the parts of
/// the shreds that its islands are sent to. Any thread may ask.
/// </summary>
internal interface ITableParts
{
    /// <summary>As <see cref="IPuzzle.Write"/> does, but only what all errands need.</summary>
    void WriteRest(BinaryWriter writer);

    bool Has(int shred);

    void Write(BinaryWriter writer, int shred);

    /// <summary>Takes in one that <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">It does not fit the table.</exception>
    void Read(BinaryReader reader);
}
