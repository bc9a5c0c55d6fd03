using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IslandGA.Core.Sharing;

/// <summary>Orders and results are lists of numbers, or of structures of them.</summary>
internal static class Flat
{
    public static byte[] Bytes<T>(ReadOnlySpan<T> items)
        where T : struct => MemoryMarshal.AsBytes(items).ToArray();

    public static ReadOnlySpan<T> Items<T>(ReadOnlySpan<byte> bytes)
        where T : struct => MemoryMarshal.Cast<byte, T>(bytes);

    public static byte[] Joined(IEnumerable<ArraySegment<byte>> parts)
    {
        var whole = GC.AllocateUninitializedArray<byte>(parts.Sum(part => part.Count));
        var start = 0;
        foreach (var part in parts)
        {
            part.CopyTo(whole, start);
            start += part.Count;
        }

        return whole;
    }

    public static byte[] Written(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static void WriteList<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : struct
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    public static void WriteMany<T>(this BinaryWriter writer, T[] items, Action<T> write)
    {
        writer.Write(items.Length);
        Array.ForEach(items, write);
    }

    public static T[] ReadMany<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        // The count may be damaged, so no room is made for it beforehand.
        var items = new List<T>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            items.Add(read(reader));
        }

        return [.. items];
    }

    public static void WriteOne<T>(this BinaryWriter writer, T item)
        where T : struct => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in item)));

    public static T ReadOne<T>(this BinaryReader reader)
        where T : struct => MemoryMarshal.Read<T>(reader.ReadBytes(Unsafe.SizeOf<T>()));

    public static void WriteOptional<T>(this BinaryWriter writer, T? item)
        where T : struct => writer.WriteList<T>(item is { } some ? [some] : []);

    public static T? ReadOptional<T>(this BinaryReader reader)
        where T : unmanaged => reader.ReadList<T>() is [var only] ? only : null;

    /// <exception cref="InvalidDataException">The stream cannot hold so many.</exception>
    public static T[] ReadList<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var (count, stream) = (reader.ReadInt32(), reader.BaseStream);
        if (count < 0 || (long)count * Unsafe.SizeOf<T>() > stream.Length - stream.Position)
        {
            throw new InvalidDataException("A list is cut short.");
        }

        var items = new T[count];
        stream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
