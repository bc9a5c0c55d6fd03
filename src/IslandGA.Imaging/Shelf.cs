using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging;

/// <summary>
/// Keeps a job's pictures: the first ones in memory, and the rest in a file that has no name, so that it is gone
/// however the process ends. Any thread may use it.
/// </summary>
/// <param name="folder">Where that file is made. Null to keep everything in memory.</param>
/// <param name="onFull">Told once if the file cannot take more. Further pictures then stay in memory.</param>
internal sealed class Shelf(string? folder, Action<string> onFull, long room = Shelf.UsualRoom) : IDisposable
{
    /// <summary>A few pages never touch the disk.</summary>
    public const long UsualRoom = 256L << 20;

    private readonly Lazy<FileStream> _file = new(() => NewFile(folder!));
    private long _offered;
    private long _end;
    private bool _isFull = folder is null;

    public static Shelf InMemory { get; } = new(folder: null, _ => { });

    public KeptPicture Keep(Picture picture)
    {
        var bytes = picture.Bytes.Length + (picture.Outline is { } outline ? outline.Size : 0);
        try
        {
            return _isFull || Interlocked.Add(ref _offered, bytes) <= room
                ? new KeptPicture(picture)
                : PutAway(picture);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (!Interlocked.Exchange(ref _isFull, true))
            {
                onFull(error.Message);
            }

            return new KeptPicture(picture);
        }
    }

    public void Dispose()
    {
        if (_file.IsValueCreated)
        {
            _file.Value.Dispose();
        }
    }

    private static FileStream NewFile(string folder)
    {
        var path = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    private KeptPicture PutAway(Picture picture)
    {
        var shape = PictureShape.Of(picture);
        var outline = picture.Outline?.Shares() ?? [];
        var length = (long)picture.Bytes.Length + outline.Length;
        var start = Interlocked.Add(ref _end, length) - length;
        RandomAccess.Write(_file.Value.SafeFileHandle, [picture.Bytes, outline], start);
        return new KeptPicture(shape, () => Fetch(shape, start));
    }

    private Picture Fetch(PictureShape shape, long start)
    {
        var picture = new Picture(shape.Width, shape.Height, shape.IsGrey);
        Read(picture.Bytes, start);
        if (shape.HasOutline)
        {
            var shares = new byte[picture.Width * picture.Height];
            Read(shares, start + picture.Bytes.Length);
            picture.Outline = Mask.OfShares(picture.Width, picture.Height, shares);
        }

        return picture;
    }

    private void Read(Span<byte> bytes, long start)
    {
        var done = 0;
        while (done < bytes.Length)
        {
            var read = RandomAccess.Read(_file.Value.SafeFileHandle, bytes[done..], start + done);
            done += read > 0 ? read : throw new EndOfStreamException("A picture that was put away is cut short.");
        }
    }
}
