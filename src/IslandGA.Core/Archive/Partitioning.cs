namespace IslandGA.Core.Archive;

/// <summary>Which partition owns a key: its first levels decide.</summary>
public static class Partitioning
{
    /// <summary>The partition that stores no keys, only which prefixes the others have completed.</summary>
    public const int Root = -1;

    /// <summary>
    /// The levels up to and including the last shred that counts. In a small puzzle, half of the shreds do.
    /// </summary>
    internal static int PrefixLength(ReadOnlySpan<int> key, KeySpace space, ArchiveSettings settings)
    {
        var depth = Math.Min(settings.PrefixDepth, (space.Poses.Shreds + 1) / 2);
        var length = 0;
        for (var shreds = 0; length < key.Length && shreds < depth; length++)
        {
            shreds += space.IsPose(key[length]) ? 1 : 0;
        }

        return length;
    }

    public static int OwnerOf(ReadOnlySpan<int> key, KeySpace space, ArchiveSettings settings)
    {
        var hash = space.Scope;
        foreach (var symbol in key[..PrefixLength(key, space, settings)])
        {
            hash = (hash + (ulong)symbol + 1) * Rng.Golden;
        }

        return (int)(Rng.Mix(hash) % (ulong)settings.Partitions);
    }
}
