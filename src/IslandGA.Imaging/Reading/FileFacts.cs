using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;

namespace IslandGA.Imaging.Reading;

/// <summary>All that is known of an image file but its name and its pixels.</summary>
internal sealed record FileFacts(FrameFacts[] Frames) : IKept<FileFacts>
{
    public (int Frames, long Pixels) Size =>
        (Frames.Length, Frames.Sum(frame => (long)frame.Shape.Width * frame.Shape.Height));

    public static FileFacts Read(BinaryReader reader) =>
        new([.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => FrameFacts.Read(reader))]);

    public void Write(BinaryWriter writer)
    {
        writer.Write(Frames.Length);
        Array.ForEach(Frames, frame => frame.Write(writer));
    }
}

/// <param name="Resolution">Zero if the file states none.</param>
/// <param name="Note">Empty if it has none.</param>
internal sealed record FrameFacts(string Look, PictureShape Shape, Resolution Resolution, string Note)
{
    private static readonly Picture NoPixels = new(0, 0, isGrey: true);

    public static FrameFacts Of(Scan scan) =>
        new(scan.Look, scan.Kept.Shape, scan.Resolution ?? default, scan.Note ?? "");

    public static FrameFacts Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadOne<PictureShape>(), reader.ReadOne<Resolution>(), reader.ReadString());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Look);
        writer.WriteOne(Shape);
        writer.WriteOne(Resolution);
        writer.Write(Note);
    }

    public Scan ScanOf(string name, string sha256, Func<Picture> fetch) =>
        new(name, NoPixels, sha256, Resolution == default ? null : Resolution)
        {
            Look = Look,
            Note = Note == "" ? null : Note,
            Kept = new KeptPicture(Shape, fetch),
            Origin = Position.CentreOf(Shape),
        };
}
