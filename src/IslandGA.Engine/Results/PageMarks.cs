using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Results;

/// <summary>
/// What is doubtful on each page of a result, in its picture and in its text. Pages are counted from 0.
/// </summary>
internal sealed class PageMarks(Reconstruction result)
{
    private readonly ILookup<int, DoubtMark> _doubts = Doubts.MarksOf(result);

    public MarkedPage PictureOf(int page) =>
        new(result.Pages[page].Png)
        {
            Doubts = [.. _doubts[page]],
            Unjoined =
            [
                .. result
                    .Pages[page]
                    .Spots.Where(spot => spot.IsPlacedByLayout)
                    .Select(spot => (spot.Area, spot.Slant)),
            ],
            Lines = result.Transcripts[page]?.Lines ?? [],
        };

    /// <summary>Null unless the page has been read.</summary>
    public string? TextOf(int page) => result.Transcripts[page]?.TextWith([.. _doubts[page]]);
}
