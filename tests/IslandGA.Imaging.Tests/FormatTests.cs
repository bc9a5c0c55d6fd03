using BitMiracle.LibTiff.Classic;
using IslandGA.Core;
using IslandGA.Imaging.Reading;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace IslandGA.Imaging.Tests;

public class FormatTests
{
    private static readonly byte[] Jpeg = Samples.Saved(new JpegEncoder { Quality = 100 });

    public static TheoryData<string> Forms => [.. Samples.Lossless.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_lossless_form_gives_the_same_pixels(string form) =>
        Assert.Equal(Samples.Picture.Bytes, Samples.Decode(Samples.Lossless[form]).Picture.Bytes);

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_file_cut_at_any_length_is_refused_by_name_unless_no_pixel_is_lost(string form)
    {
        var whole = Samples.Lossless[form];

        var read = Enumerable
            .Range(0, whole.Length)
            .Select(length => PixelsIfRead(whole[..length]))
            .OfType<byte[]>()
            .ToArray();

        Assert.InRange(read.Length, 0, 8);
        Assert.All(read, pixels => Assert.Equal(Samples.Picture.Bytes, pixels));
    }

    [Fact]
    public void A_png_with_any_byte_changed_is_never_misread()
    {
        var whole = Samples.Lossless["png, palette"];

        Assert.All(Enumerable.Range(8, whole.Length - 8), at =>
            Assert.Null(PixelsIfRead([.. whole[..at], (byte)~whole[at], .. whole[(at + 1)..]]))
        );
    }

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(Forms))]
    public async Task Damage_anywhere_gives_a_picture_or_a_refusal_and_nothing_else(string form)
    {
        var random = new Rng(1);
        byte[] Damaged() =>
            [
                .. Samples
                    .Lossless[form]
                    .Select(value =>
                        random.Chance(3.0 / Samples.Lossless[form].Length)
                            ? (byte)(value ^ (1 << random.Next(8)))
                            : value
                    ),
            ];

        var refused = await Task.Run(
            () => Enumerable.Range(0, 100).Count(_ => PixelsIfRead(Damaged()) is null),
            TestContext.Current.CancellationToken
        );

        Assert.True(refused > 0 || form == "bmp");
    }

    [Fact]
    public void An_interlaced_png_of_three_pixels_across_is_read()
    {
        // Made with ImageMagick, since ImageSharp cannot write one either.
        var file = Convert.FromBase64String(
            "iVBORw0KGgoAAAANSUhEUgAAAAMAAAADCAAAAAEERNr1AAAAF0lEQVQI12Ng"
                + "YLBh2PKBQY7hEmOUnBwAGK8DaGDGbnkAAAAASUVORK5CYII="
        );

        Assert.Equal([0, 30, 60, 90, 120, 150, 180, 210, 240], PixelsIfRead(file));
    }

    [Fact]
    public void The_pages_of_a_tiff_are_numbered_and_turned_and_its_thumbnails_left_out()
    {
        var file = Samples.TiffOf(
            Photometric.MINISWHITE,
            Compression.CCITTFAX4,
            1,
            ink => [ink],
            pages: [(TiffTag.ORIENTATION, 1), (TiffTag.SUBFILETYPE, 1), (TiffTag.ORIENTATION, 3)]
        );

        var scans = new ImageFile(file, "").Decode("a.tif");

        Assert.Equal(["a.tif#1", "a.tif#2"], scans.Select(scan => scan.Name));
        Assert.Equal(Samples.Picture.UpsideDown().Bytes, scans[1].Picture.Bytes);
        Assert.Null(PixelsIfRead(file[..(file.Length * 2 / 3)]));
    }

    [Fact]
    public void Transparent_ink_is_laid_on_white()
    {
        using var image = new Image<Rgba32>(3, 1)
        {
            [1, 0] = new Rgba32(0, 0, 0, 55),
            [2, 0] = new Rgba32(0, 0, 0, 255),
        };
        using var file = new MemoryStream();
        image.SaveAsPng(file);

        Assert.Equal([255, 200, 0], PixelsIfRead(file.ToArray()));
    }

    [Fact]
    public void A_photograph_is_turned_as_its_exif_says()
    {
        var file = Samples.Saved(new JpegEncoder { Quality = 100 }, image =>
        {
            image.Mutate(all => all.Rotate(RotateMode.Rotate270));
            (image.Metadata.ExifProfile = new ExifProfile()).SetValue(ExifTag.Orientation, (ushort)6);
        });

        Assert.Equal(
            Samples.Picture.Bytes,
            PixelsIfRead(file)!.Select(grey => grey < 128 ? byte.MinValue : byte.MaxValue)
        );
    }

    [Fact]
    public void A_jpeg_with_spare_data_is_read_and_one_that_is_cut_short_is_refused()
    {
        byte[] spare =
        [
            .. Jpeg[..^2],
            .. Enumerable.Repeat<byte[]>([1, 2, 3, 0xFF, 0, 0x70], 40).SelectMany(bytes => bytes),
            .. Jpeg[^2..],
        ];

        Assert.Equal(Samples.Decode(Jpeg).Picture.Bytes, PixelsIfRead(spare));
        Assert.All(Enumerable.Range(0, Jpeg.Length), length => Assert.Null(PixelsIfRead(Jpeg[..length])));
    }

    [Fact]
    public void An_image_past_the_pixel_limit_is_refused_from_its_header()
    {
        byte[] gif = [.. Samples.Lossless["gif"]];
        gif.AsSpan(6, 4).Fill(0xFF);

        Assert.Contains(
            "has 65535x65535 pixels",
            Assert.Throws<InputException>(() => new ImageFile(gif, "huge.gif")).Message
        );
    }

    private static byte[]? PixelsIfRead(byte[] file)
    {
        try
        {
            return new ImageFile(file, "sample").Decode("sample")[0].Picture.Bytes;
        }
        catch (InputException refusal)
        {
            Assert.StartsWith("sample ", refusal.Message);
            return null;
        }
    }
}
