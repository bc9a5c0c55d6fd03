using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IslandGA.Imaging.Outlines;

/// <summary>Which pixels of a picture are paper.</summary>
public sealed class Mask(int width, int height)
{
    /// <summary>Of 255: a pixel with this share of paper counts as paper.</summary>
    internal const byte Half = 128;

    private byte[]? _shares;

    private delegate void Combine(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other, Span<byte> result);

    public int Width { get; } = width;

    public int Height { get; } = height;

    internal bool[] Pixels { get; } = new bool[width * height];

    /// <summary>In bytes of memory.</summary>
    internal int Size => Pixels.Length + (_shares?.Length ?? 0);

    private Span<byte> Bytes => MemoryMarshal.AsBytes(Pixels.AsSpan());

    /// <summary>False outside the picture.</summary>
    internal bool this[int x, int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)x < (uint)Width && (uint)y < (uint)Height && Pixels[(y * Width) + x];
    }

    internal static Mask Of(int width, int height, Func<int, int, bool> isPaper)
    {
        var mask = new Mask(width, height);
        Rows.ForEach(width, height, y =>
        {
            for (var x = 0; x < width; x++)
            {
                mask.Pixels[(y * width) + x] = isPaper(x, y);
            }
        });

        return mask;
    }

    /// <param name="shares">For each pixel, how much of it is paper, from 0 to 255.</param>
    internal static Mask OfShares(int width, int height, byte[] shares)
    {
        var isSoft = shares.AsSpan().ContainsAnyInRange((byte)1, (byte)(byte.MaxValue - 1));
        var mask = new Mask(width, height) { _shares = isSoft ? shares : null };

        // The top bit says whether a share is a half or more.
        TensorPrimitives.ShiftRightLogical(shares, 7, mask.Bytes);
        return mask;
    }

    /// <summary>For each pixel, how much of it is paper, from 0 to 255. A soft mask gives its own array.</summary>
    internal byte[] Shares()
    {
        if (_shares is not null)
        {
            return _shares;
        }

        var shares = new byte[Pixels.Length];
        TensorPrimitives.Multiply(Bytes, byte.MaxValue, shares);
        return shares;
    }

    /// <summary>Turned or scaled as a picture of its shares would be, so that a soft edge stays soft.</summary>
    internal Mask Changed(Func<Picture, Picture> change)
    {
        var shares = new Picture(Width, Height, isGrey: true);
        Shares().CopyTo(shares.Bytes, 0);
        var changed = change(shares);
        return OfShares(changed.Width, changed.Height, changed.Bytes);
    }

    /// <summary>The pixels with nothing but paper, or the picture's edge, within the radius.</summary>
    internal Mask Eroded(int radius) => Swept(radius, TensorPrimitives.BitwiseAnd);

    /// <summary>The pixels with paper within the radius.</summary>
    internal Mask Dilated(int radius) => Swept(radius, TensorPrimitives.BitwiseOr);

    internal Mask And(Mask other) => Combined(other, TensorPrimitives.BitwiseAnd);

    internal Mask Or(Mask other) => Combined(other, TensorPrimitives.BitwiseOr);

    internal Mask Except(Mask other) => And(Combined(other, TensorPrimitives.Xor));

    /// <summary>With every hole of at most so many pixels closed.</summary>
    internal Mask WithoutHoles(double largest)
    {
        var (labels, sizes) = Of(Width, Height, (x, y) => !Pixels[(y * Width) + x]).Regions();
        return Of(Width, Height, (x, y) => sizes[labels[(y * Width) + x]] <= largest);
    }

    /// <summary>Closes pinholes, and takes off the outermost pixel, into which the backing's colour bleeds.</summary>
    internal Mask WithoutFringe() => Dilated(1).Eroded(2);

    /// <summary>
    /// Numbers the connected regions from 1, and gives the size of each. It fills whole runs of a row at a time.
    /// </summary>
    internal (int[] Labels, List<int> Sizes) Regions()
    {
        var (labels, sizes, pending) = (new int[Pixels.Length], new List<int> { 0 }, new Stack<int>());
        void PushRuns(int start, int end)
        {
            while (start >= 0 && end <= Pixels.Length && Pixels.AsSpan(start..end).IndexOf(true) is >= 0 and var gap)
            {
                pending.Push(start + gap);
                start = Math.Min(RunAround(start + gap).End, end);
            }
        }

        int NextRunAfter(int pixel) => Array.IndexOf(Pixels, true, RunAround(pixel).End);
        for (var pixel = Array.IndexOf(Pixels, true); pixel >= 0; pixel = NextRunAfter(pixel))
        {
            var size = 0;
            pending.Push(pixel);
            while (pending.TryPop(out var inRun))
            {
                if (labels[inRun] == 0)
                {
                    var (start, end) = RunAround(inRun);
                    labels.AsSpan(start..end).Fill(sizes.Count);
                    size += end - start;
                    PushRuns(start - Width, end - Width);
                    PushRuns(start + Width, end + Width);
                }
            }

            if (size > 0)
            {
                sizes.Add(size);
            }
        }

        return (labels, sizes);
    }

    /// <summary>Lets all labels spread over unlabelled paper.</summary>
    internal void Spread(int[] labels, int steps)
    {
        var frontier = new Queue<int>();
        bool IsOpen(int pixel) => (uint)pixel < (uint)labels.Length && labels[pixel] == 0 && Pixels[pixel];
        bool MeetsOpen(int pixel) =>
            IsOpen(pixel - 1) || IsOpen(pixel + 1) || IsOpen(pixel - Width) || IsOpen(pixel + Width);
        for (var pixel = 0; pixel < labels.Length; pixel++)
        {
            if (labels[pixel] > 0 && MeetsOpen(pixel))
            {
                frontier.Enqueue(pixel);
            }
        }

        for (; steps > 0 && frontier.Count > 0; steps--)
        {
            for (var left = frontier.Count; left > 0; left--)
            {
                var pixel = frontier.Dequeue();
                var (before, after) = (pixel % Width > 0 ? pixel - 1 : -1, (pixel + 1) % Width > 0 ? pixel + 1 : -1);
                foreach (var next in (ReadOnlySpan<int>)[before, after, pixel - Width, pixel + Width])
                {
                    if (IsOpen(next))
                    {
                        labels[next] = labels[pixel];
                        frontier.Enqueue(next);
                    }
                }
            }
        }
    }

    /// <summary>The stretch of paper in its row that a pixel of paper belongs to.</summary>
    private (int Start, int End) RunAround(int pixel)
    {
        var (rowStart, rowEnd) = (pixel - (pixel % Width), pixel - (pixel % Width) + Width);
        var after = Pixels.AsSpan(pixel..rowEnd).IndexOf(false);
        return (rowStart + Pixels.AsSpan(rowStart..pixel).LastIndexOf(false) + 1, after < 0 ? rowEnd : pixel + after);
    }

    private Mask Combined(Mask other, Combine combine)
    {
        var combined = new Mask(Width, Height);
        combine(Bytes, other.Bytes, combined.Bytes);
        return combined;
    }

    /// <summary>
    /// Combines each pixel with all in a square round it. Every pass doubles the reach that has been covered.
    /// </summary>
    private Mask Swept(int radius, Combine combine)
    {
        var (swept, last) = (Or(this), new byte[Pixels.Length]);
        void Sweep(ReadOnlySpan<byte> from, Span<byte> to, int shift)
        {
            if (shift < to.Length)
            {
                combine(to[shift..], from[..^shift], to[shift..]);
                combine(to[..^shift], from[shift..], to[..^shift]);
            }
        }

        for (var covered = 0; covered < radius; covered += Math.Min(covered + 1, radius - covered))
        {
            var step = Math.Min(covered + 1, radius - covered);
            swept.Bytes.CopyTo(last);
            Sweep(last, swept.Bytes, step * Width);
            swept.Bytes.CopyTo(last);
            for (var start = 0; start < last.Length; start += Width)
            {
                Sweep(last.AsSpan(start, Width), swept.Bytes.Slice(start, Width), step);
            }
        }

        return swept;
    }
}
