using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging;

internal readonly record struct PictureShape(int Width, int Height, bool IsGrey, bool HasOutline)
{
    public static PictureShape Of(Picture picture) =>
        new(picture.Width, picture.Height, picture.IsGrey, picture.Outline is not null);
}

/// <summary>A picture that may have been put away. Its size is known without fetching it.</summary>
internal sealed class KeptPicture(PictureShape shape, Func<Picture> fetch)
{
    public KeptPicture(Picture picture)
        : this(PictureShape.Of(picture), () => picture) { }

    public PictureShape Shape => shape;

    public int Width => shape.Width;

    public int Height => shape.Height;

    public bool IsGrey => shape.IsGrey;

    public bool HasOutline => shape.HasOutline;

    public long Bytes => (long)Width * Height * (IsGrey ? 1 : 3);

    /// <summary>Each call may read it from the disk again.</summary>
    public Picture Open() => fetch();
}

/// <summary>A picture as the result of a stage.</summary>
internal sealed record StoredPicture(Picture Picture) : IKept<StoredPicture>
{
    public static StoredPicture Read(BinaryReader reader)
    {
        var (width, height, isGrey, hasOutline) = reader.ReadOne<PictureShape>();
        var picture = new Picture(width, height, isGrey);
        reader.BaseStream.ReadExactly(picture.Bytes);
        picture.Outline = hasOutline ? Mask.OfShares(width, height, reader.ReadBytes(width * height)) : null;
        return new StoredPicture(picture);
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteOne(PictureShape.Of(Picture));
        writer.Write(Picture.Bytes);
        writer.Write(Picture.Outline?.Shares() ?? []);
    }
}
