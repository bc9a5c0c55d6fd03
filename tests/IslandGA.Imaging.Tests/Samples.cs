using BitMiracle.LibTiff.Classic;
using IslandGA.Core;
using IslandGA.Imaging.Reading;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Tests;

/// <summary>One black-and-white picture, saved in many ways.</summary>
internal static class Samples
{
    public static readonly Picture Picture = Picture.Drawn(37, 21, isGrey: true, (x, y) =>
        Rng.Mix((ulong)((x / 2) + (50 * y))) % 3 == 0 ? default : Colour.White
    );

    public static readonly Dictionary<string, byte[]> Lossless = new()
    {
        ["png, 1 bit"] = Saved(new PngEncoder { ColorType = PngColorType.Grayscale, BitDepth = PngBitDepth.Bit1 }),
        ["png, 16 bits, interlaced"] = Saved(
            new PngEncoder
            {
                ColorType = PngColorType.Rgb,
                BitDepth = PngBitDepth.Bit16,
                InterlaceMethod = PngInterlaceMode.Adam7,
            }
        ),
        ["png, palette"] = Saved(new PngEncoder { ColorType = PngColorType.Palette }),
        ["bmp"] = Saved(new BmpEncoder()),
        ["gif"] = Saved(new GifEncoder()),
        ["webp"] = Saved(new WebpEncoder { FileFormat = WebpFileFormatType.Lossless }),
        ["tiff, G3"] = TiffOf(Photometric.MINISWHITE, Compression.CCITTFAX3, 1, ink => [ink]),
        ["tiff, G3, black is zero"] = TiffOf(Photometric.MINISBLACK, Compression.CCITTFAX3, 1, ink => [!ink]),
        ["tiff, G4"] = TiffOf(Photometric.MINISWHITE, Compression.CCITTFAX4, 1, ink => [ink]),
        ["tiff, G4, black is zero, tiled"] = TiffOf(
            Photometric.MINISBLACK,
            Compression.CCITTFAX4,
            1,
            ink => [!ink],
            tile: 16
        ),
        ["tiff, 12 bits"] = TiffOf(Photometric.MINISBLACK, Compression.NONE, 12, ink => [!ink]),
        ["tiff, CMYK, 16 bits"] = TiffOf(Photometric.SEPARATED, Compression.ADOBE_DEFLATE, 16, ink =>
            [false, false, false, ink]
        ),
        ["tiff, RGB, tiled"] = TiffOf(Photometric.RGB, Compression.LZW, 8, ink => [!ink, !ink, !ink], tile: 16),
        ["tiff, ink in alpha"] = TiffOf(Photometric.MINISBLACK, Compression.PACKBITS, 8, ink => [false, ink]),
    };

    public static Scan Decode(byte[] file) => Assert.Single(new ImageFile(file, "sample").Decode("sample"));

    public static byte[] Saved(IImageEncoder encoder, Action<Image>? change = null)
    {
        using var image = Image.LoadPixelData<L8>(Picture.Bytes, Picture.Width, Picture.Height);
        using var file = new MemoryStream();
        change?.Invoke(image);
        image.Save(file, encoder);
        return file.ToArray();
    }

    /// <param name="samplesOf">For ink and for paper, which samples have all their bits set.</param>
    /// <param name="pages">What to set on each page, besides the pixels.</param>
    public static byte[] TiffOf(
        Photometric kind,
        Compression compression,
        int bits,
        Func<bool, bool[]> samplesOf,
        int? tile = null,
        (TiffTag Tag, int Value)[]? pages = null
    )
    {
        using var file = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("", "w", file, new TiffStream()))
        {
            foreach (var extra in pages ?? [(TiffTag.ORIENTATION, 1)])
            {
                var (wide, high, samples) = (tile ?? Picture.Width, tile ?? 8, samplesOf(true).Length);
                (TiffTag Tag, int Value)[] fields =
                [
                    (TiffTag.IMAGEWIDTH, Picture.Width),
                    (TiffTag.IMAGELENGTH, Picture.Height),
                    (TiffTag.BITSPERSAMPLE, bits),
                    (TiffTag.SAMPLESPERPIXEL, samples),
                    (TiffTag.PHOTOMETRIC, (int)kind),
                    (TiffTag.COMPRESSION, (int)compression),
                    (TiffTag.PLANARCONFIG, 1),
                    extra,
                    .. tile is null
                        ? [(TiffTag.ROWSPERSTRIP, high)]
                        : new[] { (TiffTag.TILEWIDTH, wide), (TiffTag.TILELENGTH, high) },
                ];
                Array.ForEach(fields, field => tiff.SetField(field.Tag, field.Value));
                _ = samples == 2 && tiff.SetField(TiffTag.EXTRASAMPLES, 1, new[] { (short)ExtraSample.UNASSALPHA });
                var corners =
                    from top in Enumerable.Sequence(0, Picture.Height - 1, high)
                    from left in Enumerable.Sequence(0, Picture.Width - 1, wide)
                    select (left, top);
                foreach (var (index, (left, top)) in corners.Index())
                {
                    var block = Packed(
                        Picture.Crop(left, top, wide, tile ?? Math.Min(high, Picture.Height - top)),
                        bits,
                        samplesOf
                    );
                    _ = tile is null
                        ? tiff.WriteEncodedStrip(index, block, block.Length)
                        : tiff.WriteEncodedTile(index, block, block.Length);
                }

                tiff.WriteDirectory();
            }
        }

        return file.ToArray();
    }

    private static byte[] Packed(Picture block, int bits, Func<bool, bool[]> samplesOf) =>
        [
            .. from row in block.Bytes.Chunk(block.Width)
            from octet in row.SelectMany(grey => samplesOf(grey == 0))
                .SelectMany(isSet => Enumerable.Repeat(isSet, bits))
                .Chunk(8)
            select (byte)octet.Select((isSet, bit) => isSet ? 128 >> bit : 0).Sum(),
        ];
}
