using IslandGA.Core;
using IslandGA.Core.Keeping;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// An image file that has been measured and found within the limits. Its content tells its format, not its name.
/// </summary>
public sealed class ImageFile
{
    private readonly byte[] _bytes;
    private readonly string _label;
    private readonly IImageFormat _format;

    /// <param name="label">What errors call the file.</param>
    public ImageFile(byte[] bytes, string label)
    {
        (_bytes, _label) = (bytes, label);
        _format = bytes switch
        {
            [] => throw new InputException($"{label} is empty."),
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => new TiffFormat(),
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => new PdfFormat(),
            _ => new CommonFormats(),
        };
        var sizes = Guarded(() => _format.Measure(bytes).Take(InputLimits.Images + 1));
        foreach (var (width, height) in sizes)
        {
            if (Math.Min(width, height) < 1 || (double)width * height > InputLimits.PixelsOfImage)
            {
                var limit = $"from 1 to {InputLimits.PixelsOfImage / 1_000_000} million";
                throw new InputException($"{label} has {width}x{height} pixels, and an image may have {limit}.");
            }
        }

        Size = (sizes.Length, sizes.Sum(size => size.Width * size.Height));
        InputLimits.CheckTotals(label, Size.Frames, Size.Pixels);
    }

    internal (int Frames, long Pixels) Size { get; }

    /// <summary>The pages of an image file, or of a scanner's PDF.</summary>
    public static Scan[] Read(string path) =>
        new ImageFile(Entry.OfFile(path, path).ReadAll(), path).Decode(Path.GetFileName(path));

    /// <summary>Every frame, the right way up and laid on white.</summary>
    public Scan[] Decode(string name)
    {
        var frames = Guarded(() => _format.Decode(_bytes));
        var hash = Digest.Of(_bytes);
        return
        [
            .. frames.Select(
                (frame, index) =>
                    new Scan(NameOfFrame(name, index, frames.Length), frame.Picture, hash, frame.Resolution)
                    {
                        Note = frame.Note,
                    }
            ),
        ];
    }

    /// <param name="frame">Counted from 0.</param>
    internal static string NameOfFrame(string file, int frame, int frames) =>
        frames == 1 ? file : $"{file}#{frame + 1}";

    private T[] Guarded<T>(Func<IEnumerable<T>> read)
    {
        try
        {
            return read().ToArray() is { Length: > 0 } frames
                ? frames
                : throw new UnreadableException("holds no image.");
        }
        catch (UnreadableException fault)
        {
            throw new InputException($"{_label} {fault.Message}");
        }
        catch (Exception error) when (error.IsOfOtherLibrary())
        {
            // Each major version of ImageSharp has other members, and a process holds only one.
            throw new NotSupportedException(
                $"{_label} cannot be read, as this program has another version of a library than IslandGA needs, most "
                    + $"likely of SixLabors.ImageSharp. Use its version 2.1.13. {error.GetBaseException().Message}",
                error
            );
        }
        catch (Exception error) when (error.MayBeOfFile())
        {
            throw new InputException($"{_label} is damaged and cannot be read as an image.", error);
        }
    }
}
