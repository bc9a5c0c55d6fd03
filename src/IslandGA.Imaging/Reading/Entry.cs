namespace IslandGA.Imaging.Reading;

/// <summary>A file in a folder, in a zip file or in memory.</summary>
/// <param name="Name">Its path in there, with forward slashes.</param>
/// <param name="Label">What errors call it.</param>
/// <param name="Fill">Reads all of it into room of its length.</param>
internal sealed record Entry(string Name, string Label, long Length, Action<byte[]> Fill)
{
    public static Entry OfFile(string path, string name)
    {
        var file = new FileInfo(path.Length == 0 ? "." : path);
        file = file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

        // A file that is not there gets as far as being opened, which says why.
        return new Entry(name, path, file.Exists ? file.Length : 1, bytes =>
        {
            using var stream = File.OpenRead(file.FullName);
            stream.ReadExactly(bytes);
        });
    }

    public static Entry InMemory(KeyValuePair<string, byte[]> file) =>
        new(file.Key, file.Key, file.Value.Length, bytes => file.Value.CopyTo(bytes, 0));

    public byte[] ReadAll()
    {
        try
        {
            var bytes =
                Length <= InputLimits.BytesOfFile
                    ? new byte[Length]
                    : throw new InputException(
                        $"{Label} is larger than {InputLimits.BytesOfFile >> 30} GB, the limit for one file."
                    );
            if (Length > 0)
            {
                // Pipes and devices have no length, and opening one could wait for ever.
                Fill(bytes);
            }

            return bytes;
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
