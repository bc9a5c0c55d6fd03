using System.IO.Compression;
using System.Text;
using IslandGA.Core;
using IslandGA.Imaging.Writing;
using static System.FormattableString;

namespace IslandGA.Imaging.Tests;

/// <summary>Scans in PDF files that are spelled out here, object by object.</summary>
public class PdfTests
{
    private const int Width = 120;
    private const int Height = 80;
    private const string Grey = "/Width 120/Height 80/BitsPerComponent 8/ColorSpace/DeviceGray";

    /// <summary>Any resampling would blur it.</summary>
    private static readonly Picture Noise = Picture.Drawn(Width, Height, isGrey: true, (x, y) =>
        Rng.Mix((ulong)(x + (Width * y))) % 2 == 0 ? default : Colour.White
    );

    public static TheoryData<string, byte[]> Spoiled =>
        new()
        {
            { "", Noise.Bytes[..^1] },
            { "/Filter/FlateDecode", Deflated(Noise.Bytes[..^Width]) },
            { "/Filter/FlateDecode", Deflated(Noise.Bytes)[..^40] },
            { "/Filter/FlateDecode", [.. Deflated(Noise.Bytes)[..^4], 1, 2, 3, 4] },
            { "/Filter/DCTDecode", [.. PictureWriter.Encode(Noise, jpegQuality: 90)[..^900], 0xFF, 0xD9] },
        };

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(3.1, 2.52, 0)]
    [InlineData(3.1, 2.52, 180)]
    public void An_image_is_read_pixel_for_pixel_wherever_it_lies_and_whatever_is_noted_on_it(
        double left,
        double bottom,
        int degrees
    )
    {
        const string Highlight =
            "/Annots[<</Subtype/Highlight/Rect[1 1 20 15]/QuadPoints[1 15 20 15 1 1 20 1]/C[0 1 1]>>]";
        var pdf = PdfOf(
            Invariant($"28.8 0 0 19.2 {left} {bottom} cm /I0 Do"),
            Invariant($"/MediaBox[0 0 {28.8 + (2 * left)} {19.2 + (2 * bottom)}]/Rotate {degrees}{Highlight}"),
            (Grey, Noise.Bytes)
        );

        var read = Samples.Decode(pdf).Picture;

        read = degrees == 0 ? read : read.UpsideDown();
        var corners = Enumerable
            .Range(0, (read.Width - Width + 1) * (read.Height - Height + 1))
            .Select(corner => Math.DivRem(corner, read.Width - Width + 1));
        Assert.Contains(
            Noise.Bytes,
            corners.Select(corner => read.Crop(corner.Remainder, corner.Quotient, Width, Height).Bytes)
        );
    }

    [Theory]
    [InlineData("SMask")]
    [InlineData("Mask")]
    public void A_coarse_image_is_read_as_finely_as_its_mask(string kind)
    {
        byte[] bits =
        [
            .. Noise
                .Bytes.Chunk(8)
                .Select(pixels => (byte)pixels.Aggregate(0, (all, pixel) => (all << 1) | (pixel & 1))),
        ];
        var mask =
            kind == "Mask" ? ("/Width 120/Height 80/ImageMask true", bits) : ($"{Grey}/Decode[1 0]", Noise.Bytes);
        var ink = ($"/Width 30/Height 20/BitsPerComponent 8/ColorSpace/DeviceGray/{kind} 6 0 R", new byte[30 * 20]);

        var scan = Samples.Decode(PdfOf("28.8 0 0 19.2 0 0 cm /I0 Do", "/MediaBox[0 0 28.8 19.2]", ink, mask));

        Assert.Equal(Noise.Bytes, scan.Picture.Bytes);
        Assert.Equal(new Resolution(300, 300), scan.Resolution);
    }

    [Theory]
    [MemberData(nameof(Spoiled))]
    public void Spoiled_data_are_refused_in_an_image_and_in_its_mask(string filter, byte[] data)
    {
        (string, byte[])[][] layerings =
        [
            [(Grey + filter, data)],
            [($"{Grey}/SMask 6 0 R", Noise.Bytes), (Grey + filter, data)],
        ];

        Assert.All(layerings, images =>
            Assert.Matches(
                "cut short|damaged",
                Assert
                    .Throws<InputException>(() =>
                        Samples.Decode(PdfOf("28.8 0 0 19.2 0 0 cm /I0 Do", "/MediaBox[0 0 28.8 19.2]", images))
                    )
                    .Message
            )
        );
    }

    [Theory]
    [InlineData(1.0, true)]
    [InlineData(0.5, false)]
    public void A_fax_is_read_only_if_it_is_whole(double share, bool isRead)
    {
        using var tiff = BitMiracle.LibTiff.Classic.Tiff.ClientOpen(
            "",
            "r",
            new MemoryStream(Samples.Lossless["tiff, G4"]),
            new()
        );
        var fax = new byte[tiff.RawStripSize(0)];
        tiff.ReadRawStrip(0, fax, 0, fax.Length);
        const string Entries =
            "/Width 37/Height 8/BitsPerComponent 1/ColorSpace/DeviceGray/Filter/CCITTFaxDecode/DecodeParms<</K "
            + "-1/Columns 37>>";
        var pdf = PdfOf("37 0 0 8 0 0 cm /I0 Do", "/MediaBox[0 0 37 8]", (Entries, fax[..(int)(share * fax.Length)]));

        var error = Record.Exception(() =>
            Assert.Equal(Samples.Picture.Bytes[..(37 * 8)], Samples.Decode(pdf).Picture.Bytes)
        );

        Assert.Equal(isRead ? null : typeof(InputException), error?.GetType());
    }

    private static byte[] Deflated(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(data);
        }

        return packed.ToArray();
    }

    /// <param name="images">They are the objects from 5 on, and the first is I0.</param>
    private static byte[] PdfOf(string drawing, string ofPage, params (string Entries, byte[] Data)[] images)
    {
        static string StreamOf(string entries, string data) =>
            $"<<{entries}/Length {data.Length}>>stream\n{data}\nendstream";
        string[] objects =
        [
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            $"<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</XObject<</I0 5 0 R>>>>{ofPage}>>",
            StreamOf("", drawing),
            .. images.Select(image =>
                StreamOf($"/Type/XObject/Subtype/Image{image.Entries}", Encoding.Latin1.GetString(image.Data))
            ),
        ];
        var (body, table) = ("%PDF-1.6\n", $"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n");
        foreach (var (index, content) in objects.Index())
        {
            table += $"{body.Length:D10} 00000 n \n";
            body += $"{index + 1} 0 obj\n{content}\nendobj\n";
        }

        return Encoding.Latin1.GetBytes(
            $"{body}{table}trailer<</Size {objects.Length + 1}/Root 1 0 R>>\nstartxref\n{body.Length}\n%%EOF\n"
        );
    }
}
