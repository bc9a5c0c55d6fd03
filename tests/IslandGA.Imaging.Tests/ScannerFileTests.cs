using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace IslandGA.Imaging.Tests;

public class ScannerFileTests
{
    private static readonly Picture Ramp = Picture.Drawn(200, 100, isGrey: true, (x, _) =>
        new Colour((byte)x, (byte)x, (byte)x)
    );
    private static readonly byte[] Jpeg = PictureWriter.Encode(Ramp, jpegQuality: 95);

    [Fact]
    public void A_jpeg_with_spare_bytes_before_its_end_is_read()
    {
        byte[] spare = [.. Enumerable.Repeat((byte)0x12, 600), 0xFF, 0xD2, .. new byte[100], 0xFF, 0xD9];

        Assert.Equal(150, Samples.Decode([.. Jpeg[..^2], .. spare]).Picture[150, 90].Grey, 3.0);
    }

    [Fact]
    public void A_jpeg_or_a_gif_that_stops_early_but_ends_properly_is_refused()
    {
        var taller = Samples.Lossless["gif"].ToArray();
        var frame = taller.AsSpan().IndexOf<byte>([0x2C, 0, 0, 0, 0]);
        (taller[8], taller[frame + 7]) = (40, 40);

        Assert.All(
            [
                [.. Jpeg[..^100], 0xFF, 0xD9],
                taller,
            ],
            file => Assert.Contains("cut short", Assert.Throws<InputException>(() => Samples.Decode(file)).Message)
        );
    }

    [Fact]
    public void A_jpeg_that_states_its_height_at_its_end_is_read()
    {
        var height = Jpeg.AsSpan().IndexOf<byte>([0xFF, 0xC0]) + 5;
        byte[] late = [.. Jpeg[..height], 0, 0, .. Jpeg[(height + 2)..^2], 0xFF, 0xDC, 0, 4, 0, 100, 0xFF, 0xD9];

        Assert.Equal(Samples.Decode(Jpeg).Picture.Bytes, Samples.Decode(late).Picture.Bytes);
    }

    /// <summary>Poppler and libjpeg draw each as 96x64 white pixels, of which the top left 32x16 are black.</summary>
    [Theory]
    [InlineData("arithmetic.jpg")]
    [InlineData("arithmetic-colour.jpg")]
    [InlineData("cmyk-jpeg.pdf")]
    [InlineData("crop-box.pdf")]
    [InlineData("jbig2.pdf")]
    [InlineData("jpeg-2000.pdf")]
    [InlineData("soft-mask.pdf")]
    [InlineData("stencil.pdf")]
    public void A_scan_is_read_as_a_viewer_shows_it(string name)
    {
        var picture = Samples
            .Decode(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name)))
            .Picture;

        Assert.Equal((96, 64), (picture.Width, picture.Height));
        Assert.All(picture.InGrey().Bytes.Index(), pixel =>
            Assert.Equal(pixel.Index % 96 < 32 && pixel.Index / 96 < 16, pixel.Item < 128)
        );
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        var folder = Directory.CreateTempSubdirectory();
        using (var file = File.Create(Path.Combine(folder.FullName, "huge.png")))
        {
            file.Write(PictureWriter.Encode(Ramp));
            file.SetLength(InputLimits.BytesOfFile + 1);
        }

        var error = Record.Exception(() =>
            ShredFolder.Read(folder.FullName, _ => { }, TestContext.Current.CancellationToken)
        );
        folder.Delete(recursive: true);

        Assert.Contains("huge.png", Assert.IsType<InputException>(error).Message);
        Assert.Contains("1 GB", error.Message);
    }

    [Fact]
    public void A_pdf_page_that_is_stored_in_two_bands_is_read_as_one_picture()
    {
        var pdf = PdfOf(page =>
        {
            page.AddJpeg(Jpeg, new PdfRectangle(0, 0, 100, 50));
            page.AddJpeg(Jpeg, new PdfRectangle(0, 50, 100, 100));
        });

        var scan = Samples.Decode(pdf);

        Assert.Equal((200, 200, new Resolution(144, 144)), (scan.Picture.Width, scan.Picture.Height, scan.Resolution));
        Assert.Equal(150, scan.Picture[150, 190].Grey, 3.0);
    }

    [Fact]
    public void A_typed_letter_with_a_logo_is_refused_as_no_scan()
    {
        var builder = new PdfDocumentBuilder();
        var page = builder.AddPage(200, 200);
        page.AddJpeg(Jpeg, new PdfRectangle(0, 180, 40, 200));
        page.AddText(
            "Dear reader, this is typed.",
            12,
            new PdfPoint(10, 100),
            builder.AddStandard14Font(Standard14Font.Helvetica)
        );

        Assert.Contains("is not a scan", Assert.Throws<InputException>(() => Samples.Decode(builder.Build())).Message);
    }

    [Fact]
    public void A_pdf_whose_jpeg_is_cut_short_is_refused()
    {
        var pdf = PdfOf(page => page.AddJpeg(Jpeg[..^200], new PdfRectangle(0, 0, 100, 100)));

        Assert.Contains("cut short", Assert.Throws<InputException>(() => Samples.Decode(pdf)).Message);
    }

    [Fact]
    public void A_name_in_a_zip_files_unicode_field_is_the_one_that_counts()
    {
        // The entry's comment is made as long as the field, and is then declared to be it.
        byte[] name = Encoding.UTF8.GetBytes("碎.png");
        byte[] field = [0x75, 0x70, (byte)(5 + name.Length), 0, 1, .. Crc32.Hash("_.png"u8), .. name];
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            var entry = archive.CreateEntry("_.png");
            entry.Comment = new string('x', field.Length);
            using var content = entry.Open();
            content.Write(PictureWriter.Encode(Ramp));
        }

        var zip = stream.ToArray();
        var header = zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8));
        (header[30], header[32]) = (header[32], header[30]);
        field.CopyTo(header[(46 + "_.png".Length)..]);
        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.zip");
        File.WriteAllBytes(path, zip);
        var scans = ShredFolder.Read(path, _ => { }, TestContext.Current.CancellationToken);
        File.Delete(path);

        Assert.Equal("碎.png", Assert.Single(scans).Name);
    }

    private static byte[] PdfOf(Action<PdfPageBuilder> draw)
    {
        var builder = new PdfDocumentBuilder();
        draw(builder.AddPage(100, 100));
        return builder.Build();
    }
}
