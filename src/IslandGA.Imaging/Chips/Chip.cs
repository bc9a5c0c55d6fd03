using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;

namespace IslandGA.Imaging.Chips;

/// <summary>A chip that has been turned upright and unbent. Its edges keep the shapes that they were torn in.</summary>
/// <param name="Picture">
/// With the paper as its outline. The paper's colours go on for a few pixels beyond that, and the rest is plain paper.
/// </param>
/// <param name="Origin">Where the scan lies in the picture.</param>
internal sealed record Chip(Picture Picture, Outline Outline, Position Origin)
{
    /// <summary>In pixels: how far the colours go on beyond the paper.</summary>
    public const int Bleed = 3;

    /// <summary>The picture's columns on each side of its strip.</summary>
    public int Margin => (Picture.Width - Outline.Width) / 2;

    public Chip UpsideDown() => new(Picture.UpsideDown(), Outline.UpsideDown(), Origin.UpsideDownIn(Picture));
}

/// <summary>A chip whose picture may have been put away.</summary>
/// <param name="Paper">The colour of its paper.</param>
internal sealed record KeptChip(KeptPicture Picture, Outline Outline, Position Origin, Colour Paper)
{
    public Chip Open() => new(Picture.Open(), Outline, Origin);

    public KeptChip UpsideDown() =>
        new(
            new KeptPicture(Picture.Shape, () => Picture.Open().UpsideDown()),
            Outline.UpsideDown(),
            Origin.UpsideDownIn(Picture.Shape),
            Paper
        );
}

/// <summary>All that is known of a chip but its pixels.</summary>
internal sealed record ChipFacts(PictureShape Shape, Outline Outline, Position Origin, Colour Paper) : IKept<ChipFacts>
{
    public static ChipFacts Of(Chip chip) =>
        new(PictureShape.Of(chip.Picture), chip.Outline, chip.Origin, chip.Picture.Paper());

    public static ChipFacts Read(BinaryReader reader) =>
        new(reader.ReadOne<PictureShape>(), Outline.Read(reader), reader.ReadOne<Position>(), reader.ReadOne<Colour>());

    public void Write(BinaryWriter writer)
    {
        writer.WriteOne(Shape);
        Outline.Write(writer);
        writer.WriteOne(Origin);
        writer.WriteOne(Paper);
    }

    public KeptChip With(KeptPicture picture) => new(picture, Outline, Origin, Paper);
}
