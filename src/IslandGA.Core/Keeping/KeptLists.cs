using IslandGA.Core.Sharing;

namespace IslandGA.Core.Keeping;

/// <summary>A result that is a list of numbers, or of structures of them.</summary>
internal sealed record KeptList<T>(T[] Items) : IKept<KeptList<T>>
    where T : unmanaged
{
    static KeptList<T> IKept<KeptList<T>>.Read(BinaryReader reader) => new(reader.ReadList<T>());

    public void Write(BinaryWriter writer) => writer.WriteList<T>(Items);
}

/// <summary>The same where those are the numbers of shreds on a roll.</summary>
internal sealed record RolledList<T>(RollMark Roll, T[] Items) : IKept<RolledList<T>>
    where T : unmanaged
{
    static RolledList<T> IKept<RolledList<T>>.Read(BinaryReader reader) =>
        new(RollMark.Read(reader), reader.ReadList<T>());

    public void Write(BinaryWriter writer)
    {
        Roll.Write(writer);
        writer.WriteList<T>(Items);
    }
}

/// <summary>A result that is a text for each of some names.</summary>
internal sealed record KeptTexts(IReadOnlyDictionary<string, string> Texts) : IKept<KeptTexts>
{
    public static KeptTexts Read(BinaryReader reader) =>
        new(
            Enumerable
                .Range(0, reader.ReadInt32())
                .Select(_ => (reader.ReadString(), reader.ReadString()))
                .ToDictionary()
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(Texts.Count);
        foreach (var (name, text) in Texts)
        {
            writer.Write(name);
            writer.Write(text);
        }
    }
}
