using System.Numerics;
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
    public string PointAt(Vector2 pixel) => Invariant($"{pixel.X * Across:0.##} {(Height - pixel.Y) * Down:0.##}");

    /// <summary>The path round an area that is turned clockwise about its middle.</summary>
    public string PathRound(Area area, double degrees)
    {
        var corners = Array.ConvertAll(area.Corners, corner =>
            PointAt(Vector2.Transform(corner, area.TurnBy(degrees)))
        );
        return $"{corners[0]} m {corners[1]} l {corners[2]} l {corners[3]} l h";
    }
}

/// <summary>Some operators of a page.</summary>
/// <param name="Resources">The entries that they need among the page's.</param>
internal sealed record PdfDrawing(string Operators, string Resources)
{
    public static readonly PdfDrawing Nothing = new("", "");
}

/// <summary>
/// A PDF with a picture on each page, and a drawing over it in a layer that a reader can hide. PDF can hold a PNG's
/// compressed data as it is, where a library would unpack and pack it again, in time taken from the search.
/// </summary>
internal sealed class PdfFile
{
    /// <summary>
    /// The catalogue and the layer come first. The list of pages has its number, but is written last.
    /// </summary>
    private const int ListOfPages = 3;

    private readonly Stream _stream;
    private readonly List<long> _offsets = [];
    private readonly List<int> _pages = [];

    public PdfFile(Stream stream, string layer)
    {
        _stream = stream;
        Write("%PDF-1.5\n%\u00E2\u00E3\u00CF\u00D3\n");
        const string Layers = "/PageMode /UseOC /OCProperties << /OCGs [2 0 R] /D << /Order [2 0 R] >> >>";
        Add($"/Type /Catalog /Pages {ListOfPages} 0 R {Layers}");
        Add($"/Type /OCG /Name ({layer})");
        _offsets.Add(0);
    }

    private int Count => _offsets.Count;

    /// <param name="picture">An opaque PNG file from <see cref="PictureWriter"/>.</param>
    /// <param name="draw">What lies under the picture, and what lies over it in the layer.</param>
    public void AddPage(byte[] picture, Resolution resolution, Func<PdfScale, (PdfDrawing Under, PdfDrawing Over)> draw)
    {
        var png = new PngFile(picture);
        var scale = new PdfScale(png.Width, png.Height, resolution);
        var (wide, high) = (
            Invariant($"{png.Width * scale.Across:0.###}"),
            Invariant($"{png.Height * scale.Down:0.###}")
        );
        var (under, over) = draw(scale);
        var layer = over.Operators.Length > 0 ? $"\n/OC /Layer BDC {over.Operators}EMC" : "";
        var contents = AddText($"{under.Operators}q {wide} 0 0 {high} 0 0 cm /Scan Do Q{layer}");
        var scan = Add(
            $"/Type /XObject /Subtype /Image /Width {png.Width} /Height {png.Height} /BitsPerComponent 8 "
                + $"/ColorSpace /Device{(png.IsGrey ? "Gray" : "RGB")} /Filter /FlateDecode "
                + $"/DecodeParms << /Predictor 15 /Colors {(png.IsGrey ? 1 : 3)} /Columns {png.Width} >>",
            png.Data
        );
        var page = Add(
            $"/Type /Page /Parent {ListOfPages} 0 R /MediaBox [0 0 {wide} {high}] /Contents {contents} 0 R "
                + $"/Resources << /XObject << /Scan {scan} 0 R >> /Properties << /Layer 2 0 R >> "
                + $"{under.Resources} {over.Resources} >>"
        );
        _pages.Add(page);
    }

    /// <summary>Adds a stream, and returns its number.</summary>
    public int AddText(string text) => Add("", Encoding.ASCII.GetBytes(text));

    public void Finish()
    {
        _offsets[ListOfPages - 1] = _stream.Position;
        var kids = string.Join(' ', _pages.Select(page => $"{page} 0 R"));
        Write($"{ListOfPages} 0 obj\n<< /Type /Pages /Count {_pages.Count} /Kids [{kids}] >>\nendobj\n");
        var table = _stream.Position;
        Write($"xref\n0 {Count + 1}\n0000000000 65535 f \n");
        _offsets.ForEach(offset => Write($"{offset:D10} 00000 n \n"));
        Write($"trailer\n<< /Size {Count + 1} /Root 1 0 R >>\nstartxref\n{table}\n%%EOF\n");
    }

    private int Add(string entries, byte[]? data = null)
    {
        _offsets.Add(_stream.Position);
        Write($"{Count} 0 obj\n<< {entries}" + (data is null ? " >>" : $" /Length {data.Length} >>\nstream\n"));
        _stream.Write(data);
        Write(data is null ? "\nendobj\n" : "\nendstream\nendobj\n");
        return Count;
    }

    private void Write(string text) => _stream.Write(Encoding.Latin1.GetBytes(text));
}
