using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Growing;

/// <summary>How far a bag has grown.</summary>
/// <param name="Shortlist">The best first.</param>
/// <param name="Sure">Among the layout's joins.</param>
/// <param name="Surcharge">What the rivals of the last round add to the price of a merge.</param>
internal sealed record Grown(
    ScoredJoin[] Shortlist,
    Correction[] Corrections,
    Layout Layout,
    Contact[] Sure,
    int Surcharge
)
{
    /// <summary>Of no chips.</summary>
    public static Grown Nothing => new([], [], ChipArrangement.LayoutOf([], []), [], 0);

    public static Grown Read(BinaryReader reader) =>
        new(
            reader.ReadList<ScoredJoin>(),
            reader.ReadList<Correction>(),
            ChipArrangement.LayoutOf(reader.ReadList<int>(), reader.ReadList<Site>()),
            reader.ReadList<Contact>(),
            reader.ReadInt32()
        );

    public void Write(BinaryWriter writer)
    {
        writer.WriteList<ScoredJoin>(Shortlist);
        writer.WriteList<Correction>(Corrections);
        writer.WriteList<int>(Layout.Cells);
        writer.WriteList<Site>(Layout.Sites);
        writer.WriteList<Contact>(Sure);
        writer.Write(Surcharge);
    }
}
