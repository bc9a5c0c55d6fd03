using IslandGA.Cluster.Messages;
using IslandGA.Core.Archive;
using IslandGA.Core.Archive.Keys;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Cluster.Archive;

/// <summary>
/// Offers and answers as bytes. An offer describes itself, so a partition can start on any node at any time.
/// </summary>
internal static class OfferCodec
{
    public static byte[] Write(ArchiveSettings settings, Offer offer) =>
        Flat.Written(writer =>
        {
            Write(writer, settings);
            Write(writer, offer.Space);
            writer.Write(offer.KeepPrefix);
            writer.Write(offer.Seed);
            writer.Write(offer.BestCost);
            writer.Write((byte)offer.Kind);
            Array.ForEach(offer.Keys, key => WriteKey(writer, key, offer.Space));
        });

    /// <exception cref="InvalidDataException">Anything is out of range, or a key spells no layout.</exception>
    public static (ArchiveSettings Settings, Offer Offer) Read(OfferKeys message)
    {
        using var reader = new BinaryReader(new MemoryStream(message.Offer));
        var (settings, space) = (ReadSettings(reader), ReadSpace(reader));
        var (keepPrefix, seed, bestCost) = (reader.ReadBoolean(), reader.ReadUInt64(), reader.ReadInt64());
        var kind = (OfferKind)reader.ReadByte();
        var keys = UntilEnd(reader, () => ReadKey(reader, space));
        return Array.TrueForAll(keys, key => space.Allows(key, whole: true))
            ? (settings, new Offer(message.Partition, space, keys, keepPrefix, seed, bestCost) { Kind = kind })
            : throw new InvalidDataException("A key spells no layout.");
    }

    public static byte[] Write(IEnumerable<Answer> answers, KeySpace space) =>
        Flat.Written(writer =>
        {
            foreach (var answer in answers)
            {
                writer.Write((byte)answer.Outcome);
                WriteKey(writer, answer.Key, space);
            }
        });

    public static Answer[] ReadAnswers(byte[] answers, KeySpace space)
    {
        using var reader = new BinaryReader(new MemoryStream(answers));
        return UntilEnd(reader, () =>
            new Answer((Outcome)reader.ReadByte(), ReadKey(reader, space) is { Length: > 0 } key ? key : null)
        );
    }

    public static bool IsMalformed(Exception error) =>
        error is InvalidDataException or EndOfStreamException or FormatException or ArgumentNullException;

    public static T[] UntilEnd<T>(BinaryReader reader, Func<T> read)
    {
        var items = new List<T>();
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            items.Add(read());
        }

        return [.. items];
    }

    public static void Write(BinaryWriter writer, ArchiveSettings settings)
    {
        writer.Write((byte)settings.Kind);
        writer.Write7BitEncodedInt(settings.Partitions);
        writer.Write7BitEncodedInt(settings.PrefixDepth);
    }

    public static ArchiveSettings ReadSettings(BinaryReader reader)
    {
        var settings = new ArchiveSettings
        {
            Kind = (ArchiveKind)reader.ReadByte(),
            Partitions = reader.Read7BitEncodedInt(),
            PrefixDepth = reader.Read7BitEncodedInt(),
        };
        return settings.IsValid ? settings : throw new InvalidDataException("The archive's settings are out of range.");
    }

    public static void Write(BinaryWriter writer, KeySpace space)
    {
        writer.Write7BitEncodedInt(space.Format.Columns);
        writer.Write7BitEncodedInt(space.Format.Rows);
        writer.Write7BitEncodedInt(space.Format.Pages);
        writer.Write7BitEncodedInt(space.Poses.Shreds);
        writer.Write(space.Poses.AnyOrientation);
        writer.Write(space.Poses.TwoSided);
        writer.Write(space.Scope);
        writer.Write7BitEncodedInt(space.Spelling is ChipSpelling chips ? chips.Rounding : 0);
    }

    public static KeySpace ReadSpace(BinaryReader reader)
    {
        var format = new PageFormat(
            reader.Read7BitEncodedInt(),
            reader.Read7BitEncodedInt(),
            reader.Read7BitEncodedInt()
        );
        var poses = new PoseSet(reader.Read7BitEncodedInt(), reader.ReadBoolean(), reader.ReadBoolean());
        var space = format.Holds(poses)
            ? new KeySpace(format, poses, reader.ReadUInt64())
            : throw new InvalidDataException("The shreds do not fit the pages.");
        return reader.Read7BitEncodedInt() is > 0 and var rounding
            ? space with
            {
                Spelling = new ChipSpelling(rounding),
            }
            : space;
    }

    public static void WriteKey(BinaryWriter writer, ReadOnlySpan<int> key, KeySpace space)
    {
        writer.Write7BitEncodedInt(key.Length);
        writer.Write(Packing.Pack(key, space.Width));
    }

    public static int[] ReadKey(BinaryReader reader, KeySpace space)
    {
        var length = reader.Read7BitEncodedInt();
        return length >= 0 && length <= space.MaxLength
            ? Packing.Unpack(reader.ReadBytes(length * space.Width), space.Width)
            : throw new InvalidDataException("A key is too long.");
    }
}
