using System.IO.Compression;
using System.Text;
using IslandGA.Imaging.Reading;

namespace IslandGA.Imaging.Tests;

public sealed class ShredFolderTests : IDisposable
{
    private static readonly byte[] Bmp = Samples.Lossless["bmp"];

    private readonly string _folder = Directory.CreateTempSubdirectory("islandga-test-").FullName;
    private readonly List<string> _skipped = [];

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_zip_file_reads_like_its_folder_and_what_is_no_image_is_passed_over()
    {
        string[] images = ["Stück, 1.BMP", "碎片/b.Tiff"],
            others = [".DS_Store", "Thumbs.db", "碎片/._b.Tiff"];
        var zip = Zip([.. images, .. others]);
        ZipFile.ExtractToDirectory(zip, Path.Combine(_folder, "unpacked"));

        Assert.Equal(images, Read(zip));
        Assert.Equal(images, Read(Path.Combine(_folder, "unpacked")));
        Assert.Equal([.. others, .. others], _skipped);
    }

    [Fact]
    public void Names_that_an_old_zip_program_wrote_are_read() =>
        Assert.Equal(["a/Stück.bmp"], Read(Zip(["a\\Stück.bmp"], CodePagesEncodingProvider.Instance.GetEncoding(437))));

    [Theory]
    [InlineData("is there twice", "a.bmp", "a.bmp")]
    [InlineData("more than 16 folders deep", "1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16/17/a.bmp")]
    [InlineData("holds no PNG", "inner.zip")]
    public void A_listing_that_cannot_be_used_is_refused(string cause, params string[] names) =>
        AssertRefused(cause, Zip(names));

    [Fact]
    public void A_zip_file_that_would_unpack_past_the_limit_is_refused_from_its_listing()
    {
        var zip = Zip(["a.bmp", "b.bmp"]);
        var bytes = File.ReadAllBytes(zip);
        foreach (
            var record in (int[])
                [bytes.AsSpan().IndexOf("PK\u0001\u0002"u8), bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8)]
        )
        {
            bytes[record + 27] = 0xF0;
        }

        File.WriteAllBytes(zip, bytes);

        AssertRefused("more than 4 GB", zip);
    }

    [Fact]
    public void A_length_that_a_zip_file_only_declares_gets_no_memory()
    {
        var zip = Zip(["a.bmp"]);
        var bytes = File.ReadAllBytes(zip);
        bytes[bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 27] = 0x10;
        File.WriteAllBytes(zip, bytes);
        using var listing = new ZipListing(zip);
        var entry = listing.Entries.Single();
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("a.bmp", Assert.Throws<InputException>(entry.ReadAll).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, entry.Length / 50);
    }

    [Fact]
    public void A_large_file_comes_out_of_a_zip_file_whole()
    {
        var bytes = new byte[5_000_001];
        new Random(1).NextBytes(bytes);
        using var listing = new ZipListing(Zip(["a.bmp"], content: bytes));

        Assert.True(bytes.AsSpan().SequenceEqual(listing.Entries.Single().ReadAll()));
    }

    [Theory]
    [InlineData(430_000, 130_000, null)]
    [InlineData(500_001, 100, "more than 500000 files")]
    [InlineData(20, 240_000_000, "more than 4 billion pixels")]
    [InlineData(430_000, 300_000, "over 250000 for each image")]
    public void A_thousand_pages_of_chips_at_600_dpi_are_within_the_limits(int images, double pixels, string? excess)
    {
        var fault = Record.Exception(() => InputLimits.CheckTotals("bag", images, images * pixels, images * pixels));

        Assert.Equal(excess is null, fault is null);
        Assert.Contains(excess ?? "", fault?.Message ?? "");
    }

    [Fact]
    public void A_damaged_zip_file_is_refused()
    {
        var zip = Zip(["a.bmp"]);
        var bytes = File.ReadAllBytes(zip);
        bytes[500] ^= 1;

        File.WriteAllBytes(zip, bytes);
        AssertRefused("fails its checksum", zip);
        File.WriteAllBytes(zip, bytes[..1000]);
        AssertRefused("is not a zip file", zip);
    }

    [Fact]
    public void An_empty_image_and_a_link_in_a_circle_are_refused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights there.");
        File.WriteAllBytes(Path.Combine(_folder, "a.png"), []);

        AssertRefused("a.png is empty", _folder);
        Directory.CreateSymbolicLink(Path.Combine(_folder, "again"), _folder);
        AssertRefused("folders deep", _folder);
    }

    private void AssertRefused(string cause, string source) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(source)).Message);

    private string[] Read(string source) =>
        [.. ShredFolder.Read(source, _skipped.Add, CancellationToken.None).Select(scan => scan.Name)];

    private string Zip(string[] names, Encoding? encoding = null, byte[]? content = null)
    {
        var path = Path.Combine(_folder, "shreds.ZIP");
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create, encoding);
        foreach (var name in names)
        {
            using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(content ?? Bmp);
        }

        return path;
    }
}
