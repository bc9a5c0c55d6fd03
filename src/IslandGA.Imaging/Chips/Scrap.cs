using IslandGA.Core.Keeping;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// A picture, and which of its pixels are paper. Both are only fetched when they are asked for, and not held.
/// </summary>
/// <param name="findPaper">Null if the paper fills the picture.</param>
internal sealed class Scrap(KeptPicture kept, Func<Picture, Mask>? findPaper) : IOfCase
{
    public string Key { get; private init; } = "";

    public bool IsAddition { get; private init; }

    public bool IsOutlined => findPaper is not null;

    /// <summary>
    /// Single scans, whose paper is known by their transparency or their backing, or else fills them.
    /// </summary>
    public static Scrap[] AllOf(IReadOnlyList<Scan> scans)
    {
        var backing = Backing.AroundShreds(Basis.Among(scans));
        Func<Picture, Mask>? FinderFor(KeptPicture kept) =>
            (kept.HasOutline, backing) switch
            {
                (true, _) => picture => picture.Outline!,
                (_, { } ground) => picture => ground.Feathered(ground.PaperIn(picture), picture),
                _ => null,
            };
        Scrap Of(Scan scan) => new(scan.Kept, FinderFor(scan.Kept)) { Key = scan.Key, IsAddition = scan.IsAddition };
        return [.. scans.Select(Of)];
    }

    public (Picture Picture, Mask Paper) Open()
    {
        var picture = kept.Open();
        return (picture, findPaper?.Invoke(picture) ?? Mask.Of(picture.Width, picture.Height, (_, _) => true));
    }
}
