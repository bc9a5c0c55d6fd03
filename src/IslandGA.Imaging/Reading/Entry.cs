namespace IslandGA.Imaging.Reading;

/// <summary>A file in a folder, in a zip file or in memory.</summary>
/// <param name="Name">Its path in there, with forward slashes.</param>
/// <param name="Label">What errors call it.</param>
/// <param name="Read">Reads as many bytes as its length.</param>
internal sealed record Entry(string Name, string Label, long Length, Func<byte[]> Read)
{
    public static Entry OfFile(string path, string name)
    {
        var file = new FileInfo(path.Length == 0 ? "." : path);
        file = file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

        // A file that is not there gets as far as being opened, which says why.
        var length = file.Exists ? file.Length : 1;
        return new Entry(name, path, length, () =>
        {
            using var stream = File.OpenRead(file.FullName);
            var bytes = new byte[length];
            stream.ReadExactly(bytes);
            return bytes;
        });
    }

    public static Entry InMemory(KeyValuePair<string, byte[]> file) =>
        new(file.Key, file.Key, file.Value.Length, () => [.. file.Value]);

    public byte[] ReadAll()
    {
        if (Length > InputLimits.BytesOfFile)
        {
            throw new InputException(
                $"{Label} is larger than {InputLimits.BytesOfFile >> 30} GB, the limit for one file."
            );
        }

        try
        {
            // Pipes and devices have no length, and opening one could wait for ever.
            return Length > 0 ? Read() : [];
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or NotSupportedException)
        {
            throw new InputException(
                error is FileNotFoundException or DirectoryNotFoundException
                    ? $"{Label} does not exist."
                    : $"{Label} cannot be read: {error.Message}",
                error
            );
        }
    }
}
