using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Files;

/// <summary>Where a job's shreds come from: a folder, a zip file or memory.</summary>
internal sealed class ShredSource
{
    private const string Memory = "the caller's memory";

    private readonly IReadOnlyDictionary<string, byte[]>? _files;

    private ShredSource(string? path, IReadOnlyDictionary<string, byte[]>? files) => (Path, _files) = (path, files);

    /// <summary>Null for memory.</summary>
    public string? Path { get; }

    /// <summary>What errors call it.</summary>
    public string Label => Path ?? Memory;

    public static ShredSource At(string path) => new(path ?? throw new ArgumentNullException(nameof(path)), null);

    public static ShredSource Of(IReadOnlyDictionary<string, byte[]> files) =>
        files.Count > 0 ? new ShredSource(null, files) : throw new InputException("No shreds were given.");

    public ShredListing List(ILogger log)
    {
        void NoteSkipped(string name) =>
            log.Info("input", $"{name} is not a PNG, JPEG, TIFF, BMP, GIF or WebP image, and is passed over");
        return _files is null ? new ShredListing(Label, NoteSkipped) : new ShredListing(_files, Label);
    }

    /// <summary>Into memory.</summary>
    public Scan[] Read(ILogger log, CancellationToken interrupt)
    {
        using var listing = List(log);
        return new Ingestion(Stages.Unkept with { Interrupt = interrupt }, Shelf.InMemory).ScansOf(listing);
    }
}
