using System.Text;
using IslandGA.Imaging.Reading;
using static System.FormattableString;

namespace IslandGA.Imaging.Writing;

/// <summary>A page's size, and the way from its pixels to its points.</summary>
internal sealed record PdfScale(int Width, int Height, Resolution Resolution)
{
    private const double PointsOfInch = 72;

    /// <summary>The points of a pixel.</summary>
    public double Across => PointsOfInch / Resolution.Across;

    public double Down => PointsOfInch / Resolution.Down;

    /// <summary>As the two operands of a drawing.</summary>
    public string PointAt(double x, double y) => Invariant($"{x * Across:0.##} {(Height - y) * Down:0.##}");
}

/// <summary>
/// A PDF with a picture on each page, and a drawing over it in a layer that a reader can hide. PDF can hold a PNG's
/// compressed data as it is, where a library would unpack and pack it again, in time taken from the search.
/// </summary>
internal sealed class PdfFile
{
    /// <summary>
    /// The catalogue, the list of pages and the layer come first. Each page then takes three objects.
    /// </summary>
    private const int FirstPage = 4;

    private readonly Stream _stream;
    private readonly List<long> _offsets = [];

    public PdfFile(Stream stream, int pages, string layer)
    {
        _stream = stream;
        Write("%PDF-1.5\n%\u00E2\u00E3\u00CF\u00D3\n");
        var kids = string.Join(' ', Enumerable.Range(0, pages).Select(page => $"{FirstPage + (3 * page)} 0 R"));
        Add("/Type /Catalog /Pages 2 0 R /PageMode /UseOC /OCProperties << /OCGs [3 0 R] /D << /Order [3 0 R] >> >>");
        Add($"/Type /Pages /Count {pages} /Kids [{kids}]");
        Add($"/Type /OCG /Name ({layer})");
    }

    private int Count => _offsets.Count;

    /// <param name="picture">An opaque PNG file from <see cref="PictureWriter"/>.</param>
    /// <param name="resources">Those that the drawing uses.</param>
    public void AddPage(byte[] picture, Resolution resolution, string resources, Func<PdfScale, string> draw)
    {
        var png = new PngFile(picture);
        var scale = new PdfScale(png.Width, png.Height, resolution);
        var (wide, high) = (
            Invariant($"{png.Width * scale.Across:0.###}"),
            Invariant($"{png.Height * scale.Down:0.###}")
        );
        var layer = draw(scale) is { Length: > 0 } drawing ? $"\n/OC /Layer BDC {drawing}EMC" : "";
        Add(
            $"/Type /Page /Parent 2 0 R /MediaBox [0 0 {wide} {high}] /Contents {Count + 2} 0 R /Resources << "
                + $"/XObject << /Scan {Count + 3} 0 R >> /Properties << /Layer 3 0 R >> {resources} >>"
        );
        Add("", Encoding.ASCII.GetBytes($"q {wide} 0 0 {high} 0 0 cm /Scan Do Q{layer}"));
        Add(
            $"/Type /XObject /Subtype /Image /Width {png.Width} /Height {png.Height} /BitsPerComponent 8 "
                + $"/ColorSpace /Device{(png.IsGrey ? "Gray" : "RGB")} /Filter /FlateDecode "
                + $"/DecodeParms << /Predictor 15 /Colors {(png.IsGrey ? 1 : 3)} /Columns {png.Width} >>",
            png.Data
        );
    }

    public void Finish()
    {
        var table = _stream.Position;
        Write($"xref\n0 {Count + 1}\n0000000000 65535 f \n");
        _offsets.ForEach(offset => Write($"{offset:D10} 00000 n \n"));
        Write($"trailer\n<< /Size {Count + 1} /Root 1 0 R >>\nstartxref\n{table}\n%%EOF\n");
    }

    private void Add(string entries, byte[]? data = null)
    {
        _offsets.Add(_stream.Position);
        Write($"{Count} 0 obj\n<< {entries}" + (data is null ? " >>" : $" /Length {data.Length} >>\nstream\n"));
        _stream.Write(data);
        Write(data is null ? "\nendobj\n" : "\nendstream\nendobj\n");
    }

    private void Write(string text) => _stream.Write(Encoding.Latin1.GetBytes(text));
}
