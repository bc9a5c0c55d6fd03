using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// A TIFF page's samples as colours. LibTiff's own conversion drops the alpha of grey images and knows few bit depths,
/// so it is only used for luma and chroma.
/// </summary>
internal static class TiffPixels
{
    private const int MostSamples = 8;

    public static Image<Rgba32> Read(Tiff page)
    {
        var width = page.Whole(TiffTag.IMAGEWIDTH);
        var height = page.Whole(TiffTag.IMAGELENGTH);
        var samples = page.Whole(TiffTag.SAMPLESPERPIXEL);
        var (kind, bits) = ((Photometric)page.Whole(TiffTag.PHOTOMETRIC), page.Whole(TiffTag.BITSPERSAMPLE));
        if (kind == Photometric.YCBCR)
        {
            // Turning is left to the step that all formats share.
            page.SetField(TiffTag.ORIENTATION, Orientation.TOPLEFT);
            var raster = new int[width * height];
            return page.ReadRGBAImageOriented(width, height, raster, Orientation.TOPLEFT, stopOnError: true)
                ? Image.LoadPixelData(
                    CommonFormats.Codecs,
                    MemoryMarshal.Cast<int, Rgba32>((ReadOnlySpan<int>)raster),
                    width,
                    height
                )
                : throw new InvalidDataException("The pixels cannot be read.");
        }

        var colours = kind switch
        {
            Photometric.MINISWHITE or Photometric.MINISBLACK or Photometric.PALETTE => 1,
            Photometric.RGB => 3,
            Photometric.SEPARATED => 4,
            _ => int.MaxValue,
        };
        var areWhole = (SampleFormat)page.Whole(TiffTag.SAMPLEFORMAT) is SampleFormat.UINT or SampleFormat.VOID;
        if (samples < colours || samples > MostSamples || bits > 16 || !areWhole)
        {
            throw new UnreadableException(
                "has TIFF samples that are not grey, palette, RGB or CMYK of 1 to 16 bits. Save it as 8-bit RGB."
            );
        }

        var image = new Image<Rgba32>(CommonFormats.Codecs, width, height);
        var colourOf = Conversion(page, kind, colours, bits);
        ForEachPixel(page, (x, y, values) => image[x, y] = colourOf(values));
        return image;
    }

    private static Func<int[], Rgba32> Conversion(Tiff page, Photometric kind, int colours, int bits)
    {
        var most = (1 << bits) - 1;
        var levels = Enumerable
            .Range(0, most + 1)
            .Select(value => (byte)(((value * 255) + (most / 2)) / most))
            .ToArray();
        var palette =
            kind == Photometric.PALETTE
                ? Array.ConvertAll(page.GetField(TiffTag.COLORMAP), channel => channel.ToUShortArray())
                : [];
        var paletteScale = palette.Any(channel => channel.Max() > 255) ? 256 : 1;
        var alphaKind =
            page.Whole(TiffTag.SAMPLESPERPIXEL) > colours && page.GetField(TiffTag.EXTRASAMPLES) is [_, var kinds]
                ? (ExtraSample)kinds.ToByteArray()[0]
                : ExtraSample.UNSPECIFIED;
        return values =>
        {
            var alpha = alphaKind == ExtraSample.UNSPECIFIED ? byte.MaxValue : levels[values[colours]];
            byte Level(int sample) =>
                alphaKind == ExtraSample.ASSOCALPHA && alpha > 0
                    ? (byte)Math.Min(255, ((levels[values[sample]] * 255) + (alpha / 2)) / alpha)
                    : levels[values[sample]];
            byte Channel(int channel) =>
                (byte)(
                    kind switch
                    {
                        Photometric.MINISWHITE => 255 - Level(0),
                        Photometric.MINISBLACK => Level(0),
                        Photometric.PALETTE => palette[channel][values[0]] / paletteScale,
                        Photometric.SEPARATED => (((255 - Level(channel)) * (255 - Level(3))) + 127) / 255,
                        _ => Level(channel),
                    }
                );
            return new Rgba32(Channel(0), Channel(1), Channel(2), alpha);
        };
    }

    /// <summary>
    /// A strip is taken as a tile as wide as the page. Each holds all samples, or there is one for each sample.
    /// </summary>
    private static void ForEachPixel(Tiff page, Action<int, int, int[]> take)
    {
        var width = page.Whole(TiffTag.IMAGEWIDTH);
        var height = page.Whole(TiffTag.IMAGELENGTH);
        var bits = page.Whole(TiffTag.BITSPERSAMPLE);
        var values = new int[page.Whole(TiffTag.SAMPLESPERPIXEL)];
        var (planes, step) =
            (PlanarConfig)page.Whole(TiffTag.PLANARCONFIG) == PlanarConfig.SEPARATE
                ? (values.Length, 1)
                : (1, values.Length);
        var (wide, high, rowBytes) = page.IsTiled()
            ? (page.Whole(TiffTag.TILEWIDTH), page.Whole(TiffTag.TILELENGTH), page.TileRowSize())
            : (width, (int)Math.Min((uint)page.Whole(TiffTag.ROWSPERSTRIP), height), page.ScanlineSize());
        var blocks = Enumerable.Range(0, planes).Select(_ => new byte[checked((high * rowBytes) + 2)]).ToArray();
        var across = ((width - 1) / wide) + 1;
        for (var block = 0; block < across * (((height - 1) / high) + 1); block++)
        {
            var (left, top) = (block % across * wide, block / across * high);
            for (short plane = 0; plane < planes; plane++)
            {
                var read = page.IsTiled()
                    ? page.ReadTile(blocks[plane], 0, left, top, 0, plane)
                    : page.ReadEncodedStrip(page.ComputeStrip(top, plane), blocks[plane], 0, -1);
                ArgumentOutOfRangeException.ThrowIfLessThan(read, Math.Min(high, height - top) * rowBytes);
            }

            for (var y = 0; y < Math.Min(high, height - top); y++)
            {
                for (var x = 0; x < Math.Min(wide, width - left); x++)
                {
                    for (var sample = 0; sample < values.Length; sample++)
                    {
                        values[sample] = SampleAt(
                            blocks[planes == 1 ? 0 : sample].AsSpan(y * rowBytes),
                            (x * step) + (planes == 1 ? sample : 0),
                            bits
                        );
                    }

                    take(left + x, top + y, values);
                }
            }
        }
    }

    /// <summary>
    /// Samples are packed from the highest bit on, except that LibTiff turns 16-bit ones into the machine's order.
    /// </summary>
    private static int SampleAt(ReadOnlySpan<byte> row, int index, int bits)
    {
        var (at, skipped) = Math.DivRem((long)index * bits, 8);
        row = row[(int)at..];
        return bits == 16
            ? BitConverter.ToUInt16(row)
            : (((row[0] << 16) | (row[1] << 8) | row[2]) >> (24 - (int)skipped - bits)) & ((1 << bits) - 1);
    }
}
