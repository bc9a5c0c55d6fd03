namespace IslandGA.Core.Keeping;

/// <summary>The shreds of a puzzle by their keys, in the order of their numbers.</summary>
/// <param name="OfBasis">So many of the first are its <see cref="Basis"/>.</param>
internal sealed record Roll(string[] Keys, int OfBasis)
{
    /// <summary>Stands for the whole roll in a result that knows shreds by their numbers.</summary>
    public RollMark Mark => field ??= new(Keys.Length, Digest.Of(Keys));

    /// <summary>Whether the numbers of an earlier roll still mean the same shreds.</summary>
    public bool Continues(RollMark earlier) => Digest.Of(Keys.Take(earlier.Shreds)) == earlier.Digest;
}

internal sealed record RollMark(int Shreds, string Digest) : IKept<RollMark>
{
    public static RollMark Read(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadString());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Shreds);
        writer.Write(Digest);
    }
}
