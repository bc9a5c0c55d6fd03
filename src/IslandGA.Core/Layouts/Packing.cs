namespace IslandGA.Core.Layouts;

/// <summary>Writes small whole numbers in as few bytes each as the largest needs, low byte first.</summary>
public static class Packing
{
    public static int WidthFor(int values) =>
        values switch
        {
            <= 1 << 8 => 1,
            <= 1 << 16 => 2,
            _ => 3,
        };

    public static byte[] Pack(ReadOnlySpan<int> values, int width, int offset = 0)
    {
        var bytes = new byte[values.Length * width];
        Pack(values, width, bytes, offset);
        return bytes;
    }

    public static void Pack(ReadOnlySpan<int> values, int width, Span<byte> bytes, int offset = 0)
    {
        for (var part = 0; part < width; part++)
        {
            for (var index = 0; index < values.Length; index++)
            {
                bytes[(index * width) + part] = (byte)((values[index] + offset) >> (8 * part));
            }
        }
    }

    public static int[] Unpack(ReadOnlySpan<byte> bytes, int width, int offset = 0)
    {
        var values = new int[bytes.Length / width];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = Read(bytes[(index * width)..], width) - offset;
        }

        return values;
    }

    public static int Read(ReadOnlySpan<byte> bytes, int width) =>
        width switch
        {
            1 => bytes[0],
            2 => bytes[0] | (bytes[1] << 8),
            _ => bytes[0] | (bytes[1] << 8) | (bytes[2] << 16),
        };

    public static byte[] Pack(Layout layout, PoseSet poses) => Pack(layout.Cells, WidthFor(poses.Count + 1), offset: 1);

    /// <summary>
    /// The layout that <see cref="Pack(Layout, PoseSet)"/> wrote, or null if the bytes are no valid layout.
    /// </summary>
    public static Layout? UnpackLayout(ReadOnlySpan<byte> bytes, PageFormat format, PoseSet poses)
    {
        var layout = new Layout(format, Unpack(bytes, WidthFor(poses.Count + 1), offset: 1));
        return layout.IsValid(poses) ? layout : null;
    }
}
