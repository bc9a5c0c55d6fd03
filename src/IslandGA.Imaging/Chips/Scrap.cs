using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>A picture, and which of its pixels are paper. That is only worked out when it is asked for.</summary>
/// <param name="findPaper">Null if the paper fills the picture.</param>
internal sealed class Scrap(Picture picture, Func<Mask>? findPaper)
{
    public Picture Picture => picture;

    public bool IsOutlined => findPaper is not null;

    public Mask Paper => field ??= findPaper?.Invoke() ?? Mask.Of(picture.Width, picture.Height, (_, _) => true);

    /// <summary>Single scans, whose paper is known by their transparency or their backing, or else fills them.</summary>
    public static Scrap[] AllOf(IReadOnlyList<Scan> scans)
    {
        var backing = Backing.AroundShreds(scans);
        Scrap Of(Picture picture) =>
            picture.Outline is { } outline ? new(picture, () => outline)
            : backing is not null ? new(picture, () => backing.PaperIn(picture).WithoutFringe())
            : new(picture, null);
        return [.. scans.Select(scan => Of(scan.Picture))];
    }
}
