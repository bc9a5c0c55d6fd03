using IslandGA.Core;
using IslandGA.Core.Keeping;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// The stage from files to scans. A file that the case has seen before, under any name, is not decoded until its pixels
/// are asked for.
/// </summary>
internal sealed class Ingestion(Stages stages, Shelf shelf)
{
    private readonly IStage _known = stages.Open("files");

    /// <summary>Ordered by their pixels, so that neither names nor file formats can influence a result.</summary>
    public Scan[] ScansOf(ShredListing listing)
    {
        // All files are measured before any is decoded. New ones are read twice for that, rather than held.
        var files = (stages with { Headway = new Headway() }).Through(listing.Images, Measure);
        InputLimits.CheckTotals(
            listing.Label,
            files.Sum(file => (long)file.Frames),
            files.Sum(file => (double)file.Pixels)
        );
        var scans = stages.Through(files, file => file.Facts is { } facts ? Recalled(file, facts) : Noted(file));
        return [.. scans.SelectMany(frames => frames).OrderBy(scan => scan.Look, StringComparer.Ordinal)];
    }

    private Measured Measure(Entry image)
    {
        var bytes = image.ReadAll();
        var hash = Digest.Of(bytes);
        var facts = _known.Find<FileFacts>(hash);
        var (frames, pixels) = facts?.Size ?? new ImageFile(bytes, image.Label).Size;
        return new Measured(image, hash, facts, frames, pixels);
    }

    private Scan[] Noted(Measured file)
    {
        var scans = Decoded(file);
        _known.Add(file.Hash, new FileFacts(Array.ConvertAll(scans, FrameFacts.Of)));
        return scans;
    }

    private Scan[] Recalled(Measured file, FileFacts facts)
    {
        var decoded = new Lazy<Scan[]>(() => Decoded(file));
        Scan ScanOf(FrameFacts frame, int index) =>
            frame.ScanOf(ImageFile.NameOfFrame(file.Image.Name, index, file.Frames), file.Hash, () =>
                decoded.Value[index].Picture
            );
        return [.. facts.Frames.Select(ScanOf)];
    }

    private Scan[] Decoded(Measured file)
    {
        var scans = new ImageFile(file.Image.ReadAll(), file.Image.Label).Decode(file.Image.Name);
        return scans[0].Sha256 == file.Hash
            ? Array.ConvertAll(scans, scan => scan with { Kept = shelf.Keep(scan.Picture) })
            : throw new InputException($"{file.Image.Label} has changed while the job was running.");
    }

    /// <param name="Facts">Null for a file that is new to the case.</param>
    private sealed record Measured(Entry Image, string Hash, FileFacts? Facts, int Frames, long Pixels);
}
