namespace IslandGA.Imaging.Reading;

/// <summary>The image files of a folder, of a zip file or in memory. They can be read until it is disposed.</summary>
internal sealed class ShredListing : IDisposable
{
    private static readonly string[] Extensions =
    [
        ".png",
        ".jpg",
        ".jpeg",
        ".jpe",
        ".jfif",
        ".tif",
        ".tiff",
        ".bmp",
        ".dib",
        ".gif",
        ".webp",
    ];

    private readonly ZipListing? _zip;

    /// <param name="source">A folder or a zip file. Subfolders are included.</param>
    /// <param name="onSkipped">Told the name of each file that is not an image.</param>
    public ShredListing(string source, Action<string> onSkipped)
    {
        Label = source;
        try
        {
            var isZip = Path.GetExtension(source).Equals(".zip", StringComparison.OrdinalIgnoreCase);
            _zip = isZip && File.Exists(source) ? new ZipListing(source) : null;
            Images = ImagesAmong(_zip?.Entries ?? EntriesOf(source), source, onSkipped);
        }
        catch (Exception error)
            when (error is InputException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw error switch
            {
                InputException => error,
                InvalidDataException => new InputException($"{source} is damaged, or is not a zip file.", error),
                _ => new InputException($"{source} cannot be read: {error.Message}", error),
            };
        }
    }

    public ShredListing(IReadOnlyDictionary<string, byte[]> files, string label) =>
        (Images, Label) = ([.. files.Select(Entry.InMemory)], label);

    public Entry[] Images { get; }

    /// <summary>What errors call the images as a whole.</summary>
    public string Label { get; }

    public void Dispose() => _zip?.Dispose();

    private static IEnumerable<Entry> EntriesOf(string folder) =>
        Directory.Exists(folder)
            ? Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path =>
                    Entry.OfFile(path, Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'))
                )
            : throw new InputException(
                File.Exists(folder)
                    ? $"{folder} is a single file. Give the folder or the .zip that holds the shreds."
                    : $"{folder} does not exist."
            );

    private static Entry[] ImagesAmong(IEnumerable<Entry> listing, string source, Action<string> onSkipped)
    {
        var all = new SortedDictionary<string, Entry>(StringComparer.Ordinal);
        foreach (var entry in listing)
        {
            InputLimits.CheckTotals(source, all.Count + 1);
            if (entry.Name.Count('/') > InputLimits.FolderDepth)
            {
                throw new InputException(
                    $"{entry.Label} lies more than {InputLimits.FolderDepth} folders deep, which is the limit."
                );
            }

            if (!all.TryAdd(entry.Name, entry))
            {
                throw new InputException($"{entry.Label} is there twice.");
            }
        }

        // macOS leaves a "._" file of attributes beside each image.
        var isImage = all.Values.ToLookup(entry =>
            Extensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase)
            && !Path.GetFileName(entry.Name).StartsWith("._", StringComparison.Ordinal)
        );
        InputLimits.CheckTotals(source, isImage[true].Count(), bytes: isImage[true].Sum(entry => (double)entry.Length));
        isImage[false].ToList().ForEach(entry => onSkipped(entry.Name));
        return isImage.Contains(true)
            ? [.. isImage[true]]
            : throw new InputException($"{source} holds no PNG, JPEG, TIFF, BMP, GIF or WebP images.");
    }
}
