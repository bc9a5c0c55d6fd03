using IslandGA.Core;

namespace IslandGA.Cli.Tests;

internal static class Mangler
{
    /// <summary>The file with a stretch cut off, dropped, repeated or overwritten.</summary>
    public static byte[] Mangle(byte[] file, Rng random)
    {
        var start = random.Next(file.Length);
        var end = Math.Min(file.Length, start + 1 + random.Next(12));
        var noise = "\"\n,;=-9999999999\0ÿ{[null"u8;
        return random.Next(4) switch
        {
            0 => file[..start],
            1 => [.. file[..start], .. file[end..]],
            2 => [.. file[..end], .. file[start..]],
            _ =>
            [
                .. file[..start],
                .. noise.Slice(random.Next(noise.Length - 4), 1 + random.Next(4)),
                .. file[(start + 1)..],
            ],
        };
    }
}
