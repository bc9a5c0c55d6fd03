using IslandGA.Core;

namespace IslandGA.Cli.Tests;

internal static class Mangler
{
    private static readonly int[] Extremes = [0, 1, -1, 255, 65_535, 1 << 20, 1 << 28, int.MaxValue, int.MinValue];

    /// <summary>Up to three times, and also by extreme numbers where a binary file has its counts.</summary>
    public static byte[] MangleDeeply(byte[] file, Rng random)
    {
        for (var times = 1 + random.Next(3); times > 0 && file.Length > sizeof(int); times--)
        {
            file = random.Chance(0.5) ? Mangle(file, random) : WithExtreme(file, random);
        }

        return file;
    }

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

    /// <summary>Counts come early, so early places are drawn more often.</summary>
    private static byte[] WithExtreme(byte[] file, Rng random)
    {
        var start = (int)Math.Pow(file.Length - sizeof(int), random.NextFraction());
        var number = BitConverter.GetBytes(Extremes[random.Next(Extremes.Length)]);
        return
        [
            .. file[..start],
            .. random.Chance(0.5) ? number : Enumerable.Reverse(number),
            .. file[(start + sizeof(int))..],
        ];
    }
}
