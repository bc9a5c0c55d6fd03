using IslandGA.Core;

namespace IslandGA.Imaging.Reading;

/// <summary>Reads the images of a folder or a zip file, subfolders included. It never writes there.</summary>
public static class ShredFolder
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

    /// <summary>
    /// The images, ordered by their pixels, so that neither names nor file formats can influence a result.
    /// </summary>
    /// <param name="onSkipped">Told the name of each file that is not an image.</param>
    public static Scan[] Read(string source, Action<string> onSkipped, CancellationToken interrupt) =>
        Read(source, onSkipped, Shelf.InMemory, new Headway(), interrupt);

    internal static Scan[] Read(
        string source,
        Action<string> onSkipped,
        Shelf shelf,
        Headway headway,
        CancellationToken interrupt
    )
    {
        try
        {
            using var zip =
                Path.GetExtension(source).Equals(".zip", StringComparison.OrdinalIgnoreCase) && File.Exists(source)
                    ? new ZipListing(source)
                    : null;
            var images = ImagesAmong(zip?.Entries ?? EntriesOf(source), source, onSkipped);
            return Decode(images, source, shelf, headway, interrupt);
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{source} is damaged, or is not a zip file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{source} cannot be read: {error.Message}", error);
        }
    }

    /// <param name="source">What errors call the images as a whole.</param>
    internal static Scan[] Decode(
        Entry[] images,
        string source,
        Shelf shelf,
        Headway headway,
        CancellationToken interrupt
    )
    {
        ImageFile Open(Entry image)
        {
            interrupt.ThrowIfCancellationRequested();
            return new ImageFile(image.ReadAll(), image.Label);
        }

        // All files are measured before any is decoded. They are read twice for that, rather than held.
        var sizes = new Headway().Through(images, image => Open(image).Size);
        InputLimits.CheckTotals(source, sizes.Sum(size => (long)size.Frames), sizes.Sum(size => (double)size.Pixels));
        Scan Kept(Scan scan) => scan with { Kept = shelf.Keep(scan.Picture) };
        var scans = headway.Through(images, image => Array.ConvertAll(Open(image).Decode(image.Name), Kept));
        return [.. scans.SelectMany(frames => frames).OrderBy(scan => scan.Look, StringComparer.Ordinal)];
    }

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
        InputLimits.CheckTotals(source, all.Count, bytes: isImage[true].Sum(entry => (double)entry.Length));
        isImage[false].ToList().ForEach(entry => onSkipped(entry.Name));
        return isImage.Contains(true)
            ? [.. isImage[true]]
            : throw new InputException($"{source} holds no PNG, JPEG, TIFF, BMP, GIF or WebP images.");
    }
}
