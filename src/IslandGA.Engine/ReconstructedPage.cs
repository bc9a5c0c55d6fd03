using IslandGA.Engine.Results;

namespace IslandGA.Engine;

/// <summary>An upright page, or a fragment of one.</summary>
public sealed class ReconstructedPage
{
    internal ReconstructedPage(PageFile file, PageSummary summary, PlacedShred[] shreds) =>
        (File, Summary, Shreds) = (file, summary, shreds);

    /// <summary>Counted from 1.</summary>
    public int Number => Summary.Page;

    /// <summary>In reading order.</summary>
    public IReadOnlyList<PlacedShred> Shreds { get; }

    /// <summary>Its picture, as the bytes of a PNG file.</summary>
    public ReadOnlyMemory<byte> Png => File.Png;

    /// <summary>Whether half of its joins or more are not sure.</summary>
    public bool IsDoubtful => Summary.IsDoubtful;

    /// <summary>Whether it is only a part of a page.</summary>
    public bool IsFragment => Summary.IsFragment;

    /// <summary>
    /// What was read on it, with <c>[?]</c> after each word that crosses a doubtful join. Null unless
    /// <see cref="SolveOptions.OcrLanguages"/> were given, and there was time to read it.
    /// </summary>
    public string? Text { get; internal init; }

    private PageFile File { get; }

    private PageSummary Summary { get; }
}

/// <summary>Where a shred lies on its page.</summary>
/// <param name="Name">The name of its image.</param>
/// <param name="Row">Counted from 1. Chips are counted down their own column.</param>
/// <param name="Column">Counted from 1.</param>
/// <param name="X">The pixel of the page at which the centre of its image lies, from the left.</param>
/// <param name="Y">The same, from the top.</param>
/// <param name="Degrees">How far its image is turned clockwise, from 0 up to 360.</param>
/// <param name="Confidence">The mean over its joins.</param>
public sealed record PlacedShred(
    string Name,
    int Row,
    int Column,
    double X,
    double Y,
    double Degrees,
    double Confidence
)
{
    /// <summary>Whether its fragment is held to the rest of the page by no join, but lies where it fits best.</summary>
    public bool IsPlacedByLayout { get; init; }
}
