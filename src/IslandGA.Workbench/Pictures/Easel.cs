using System.Runtime.CompilerServices;
using IslandGA.Engine.Results;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Workbench.Pictures;

/// <summary>
/// Cuts pages into squares, at each level half as fine as at the one before. It reads them from the very bytes that
/// would be written. Any thread may ask.
/// </summary>
internal sealed class Easel
{
    public const int SideOfSquare = 512;

    private const int SideOfThumbnail = 256;

    /// <summary>So many pages are held as pixels.</summary>
    private const int MostOpen = 4;

    private readonly ConditionalWeakTable<Page, byte[]> _thumbnails = [];

    /// <summary>The one that was last asked for comes last.</summary>
    private readonly List<Levels> _open = [];

    /// <summary>Null if the page has no such square.</summary>
    public byte[]? SquareOf(Page page, int level, int column, int row)
    {
        var (left, top) = ((long)column * SideOfSquare, (long)row * SideOfSquare);
        if (Opened(page).At(level) is not { } picture || left >= picture.Width || top >= picture.Height)
        {
            return null;
        }

        var square = new Area((int)left, (int)top, SideOfSquare, SideOfSquare).Within(
            new(0, 0, picture.Width, picture.Height)
        );
        return PictureWriter.Encode(picture.Crop(square.X, square.Y, square.Width, square.Height));
    }

    public byte[] ThumbnailOf(Page page) => _thumbnails.GetValue(page, _ =>
        {
            var levels = new Levels(page);
            var times = Math.Max(page.File.Width, page.File.Height) / SideOfThumbnail;
            return PictureWriter.Encode(levels.At(int.Log2(Math.Max(times, 1)))!);
        });

    /// <summary>Each pixel is the mean of four. An odd last row or column counts twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Picture Halved(Picture picture)
    {
        var half = new Picture((picture.Width + 1) / 2, (picture.Height + 1) / 2, picture.IsGrey);
        var channels = picture.IsGrey ? 1 : 3;
        var (length, lastPixel, at) = (picture.Width * channels, (picture.Width - 1) * channels, 0);
        for (var y = 0; y < picture.Height; y += 2)
        {
            var upper = picture.Bytes.AsSpan(y * length, length);
            var lower = picture.Bytes.AsSpan(Math.Min(y + 1, picture.Height - 1) * length, length);
            for (var pixel = 0; pixel < length; pixel += 2 * channels)
            {
                var next = Math.Min(pixel + channels, lastPixel);
                for (var channel = 0; channel < channels; channel++)
                {
                    var (left, right) = (pixel + channel, next + channel);
                    half.Bytes[at++] = (byte)((upper[left] + upper[right] + lower[left] + lower[right] + 2) / 4);
                }
            }
        }

        return half;
    }

    private Levels Opened(Page page)
    {
        lock (_open)
        {
            var levels = _open.Find(open => open.Page == page) ?? new Levels(page);
            _open.Remove(levels);
            _open.Add(levels);
            _open.RemoveRange(0, Math.Max(0, _open.Count - MostOpen));
            return levels;
        }
    }

    private sealed class Levels(Page page)
    {
        private readonly List<Picture> _made = [];

        public Page Page => page;

        /// <summary>Null beyond the level of one pixel.</summary>
        public Picture? At(int level)
        {
            lock (_made)
            {
                if (_made.Count == 0)
                {
                    _made.Add(PngWriter.Decode(page.File.Png));
                }

                while (_made.Count <= level && _made[^1] is { Width: > 1 } or { Height: > 1 })
                {
                    _made.Add(Halved(_made[^1]));
                }

                return _made.ElementAtOrDefault(level);
            }
        }
    }
}
