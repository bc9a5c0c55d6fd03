using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Indexing;

/// <summary>
/// Looks right edges up among the sketches of the left ones. An order holds its edges, and the result is their best
/// joins.
/// </summary>
internal sealed class EdgeLookup(Sketcher sketcher, Sketch[] lefts) : ISharedWork
{
    /// <summary>It is built where it is used.</summary>
    private readonly Lazy<EdgeIndex> _index = new(() => new EdgeIndex(sketcher, lefts));

    public bool IsForNodes => true;

    public static EdgeLookup Read(BinaryReader reader) => new(Sketcher.Read(reader), reader.ReadMany(Sketch.Read));

    public static byte[] OrderFor(LongEdge[] rights) =>
        Flat.Written(writer => writer.WriteMany(rights, right => right.Write(writer)));

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)WorkKind.LookupOfChips);
        sketcher.Write(writer);
        writer.WriteMany(lefts, left => left.Write(writer));
    }

    public byte[] Do(byte[] order)
    {
        var rights = new BinaryReader(new MemoryStream(order)).ReadMany(LongEdge.Read);
        return Flat.Bytes<ScoredJoin>(_index.Value.JoinsOf(rights));
    }
}
