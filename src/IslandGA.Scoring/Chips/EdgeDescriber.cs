using IslandGA.Core.Sharing;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Has the networks describe chips. An order holds the views of their poses, and those are as good as pixels.
/// </summary>
internal sealed class EdgeDescriber(ChipNetworks networks) : ISharedWork
{
    /// <summary>A pose that is ruled out has no description on any of its four sides.</summary>
    private static readonly short[][] Undescribed = [.. Enumerable.Repeat<short[]>([], 4)];

    /// <summary>It is only ever given to those that may see pixels.</summary>
    public bool IsForNodes => true;

    public static EdgeDescriber Read(BinaryReader reader) => new(ChipNetworks.Read(reader));

    /// <param name="chips">For each, the views of its poses. Null for a pose that is ruled out.</param>
    public static byte[] OrderFor(ChipViews?[][] chips) =>
        Flat.Written(writer =>
            writer.WriteMany(chips, poses => writer.WriteMany(poses, views => WritePose(writer, views)))
        );

    public static ChipEdges[] EdgesIn(byte[] result) =>
        new BinaryReader(new MemoryStream(result)).ReadMany(ChipEdges.Read);

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)WorkKind.DescribingOfChips);
        networks.Write(writer);
    }

    public byte[] Do(byte[] order)
    {
        var chips = new BinaryReader(new MemoryStream(order)).ReadMany(chip => chip.ReadMany(ReadPose));
        return Flat.Written(writer => writer.WriteMany(chips, poses => EdgesOf(poses).Write(writer)));
    }

    private static ChipViews? ReadPose(BinaryReader reader) => reader.ReadBoolean() ? ChipViews.Read(reader) : null;

    private static void WritePose(BinaryWriter writer, ChipViews? views)
    {
        writer.Write(views is not null);
        views?.Write(writer);
    }

    private ChipEdges EdgesOf(ChipViews?[] poses) =>
        new([.. poses.SelectMany(views => views is null ? Undescribed : networks.Describe(views))]);
}
