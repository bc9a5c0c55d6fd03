using IslandGA.Core.Keeping;

namespace IslandGA.Imaging.Reading;

/// <summary>Reads the images of a folder or a zip file, subfolders included. It never writes there.</summary>
public static class ShredFolder
{
    /// <summary>
    /// The images, ordered by their pixels, so that neither names nor file formats can influence a result.
    /// </summary>
    /// <param name="onSkipped">Told the name of each file that is not an image.</param>
    public static Scan[] Read(string source, Action<string> onSkipped, CancellationToken interrupt)
    {
        using var listing = new ShredListing(source, onSkipped);
        return new Ingestion(Stages.Unkept with { Interrupt = interrupt }, Shelf.InMemory).ScansOf(listing);
    }
}
