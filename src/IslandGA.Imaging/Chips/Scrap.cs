using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// A picture, and which of its pixels are paper. Both are only fetched when they are asked for, and not held.
/// </summary>
/// <param name="findPaper">Null if the paper fills the picture.</param>
internal sealed class Scrap(KeptPicture kept, Func<Picture, Mask>? findPaper)
{
    public bool IsOutlined => findPaper is not null;

    /// <summary>
    /// Single scans, whose paper is known by their transparency or their backing, or else fills them.
    /// </summary>
    public static Scrap[] AllOf(IReadOnlyList<Scan> scans)
    {
        var backing = Backing.AroundShreds(scans);
        Scrap Of(KeptPicture kept) =>
            (kept.HasOutline, backing) switch
            {
                (true, _) => new(kept, picture => picture.Outline!),
                (_, { } ground) => new(kept, picture => ground.Feathered(ground.PaperIn(picture), picture)),
                _ => new(kept, null),
            };
        return [.. scans.Select(scan => Of(scan.Kept))];
    }

    public (Picture Picture, Mask Paper) Open()
    {
        var picture = kept.Open();
        return (picture, findPaper?.Invoke(picture) ?? Mask.Of(picture.Width, picture.Height, (_, _) => true));
    }
}
