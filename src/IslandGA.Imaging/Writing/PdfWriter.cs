using System.Text;
using IslandGA.Imaging.Reading;
using static System.FormattableString;

namespace IslandGA.Imaging.Writing;

/// <summary>A join that a page marks, as a line between two of its pixels.</summary>
/// <param name="IsLikely">Whether it is more likely true than not.</param>
internal readonly record struct DoubtMark(int X, int Y, int EndX, int EndY, bool IsLikely);

/// <summary>
/// A PDF with a picture on each page. PDF can hold a PNG's compressed data as it is, where a library would unpack and
/// pack it again, in time taken from the search.
/// </summary>
public static class PdfWriter
{
    /// <summary>
    /// The catalogue, the list of pages and the layer of doubts come first. Each page then takes three objects.
    /// </summary>
    private const int FirstPage = 4;
    private const double PointsOfInch = 72;

    /// <param name="pages">Opaque PNG files from <see cref="PictureWriter"/>.</param>
    public static void Write(Stream stream, IReadOnlyList<byte[]> pages, Resolution resolution) =>
        Write(stream, pages, resolution, marksOn: _ => []);

    /// <param name="marksOn">For a page, from 0. They go into a layer that a reader can hide.</param>
    internal static void Write(
        Stream stream,
        IReadOnlyList<byte[]> pages,
        Resolution resolution,
        Func<int, DoubtMark[]> marksOn
    )
    {
        var file = new Objects(stream);
        var kids = string.Join(' ', pages.Select((_, page) => $"{FirstPage + (3 * page)} 0 R"));
        file.Add(
            "/Type /Catalog /Pages 2 0 R /PageMode /UseOC /OCProperties << /OCGs [3 0 R] /D << /Order [3 0 R] >> >>"
        );
        file.Add($"/Type /Pages /Count {pages.Count} /Kids [{kids}]");
        file.Add("/Type /OCG /Name (Doubtful joins)");
        foreach (var (page, png) in pages.Index())
        {
            AddPage(file, new PngFile(png), resolution, marksOn(page));
        }

        file.Finish();
    }

    private static void AddPage(Objects file, PngFile png, Resolution resolution, DoubtMark[] marks)
    {
        var (across, down) = (PointsOfInch / resolution.Across, PointsOfInch / resolution.Down);
        var (wide, high) = (Invariant($"{png.Width * across:0.###}"), Invariant($"{png.Height * down:0.###}"));
        string LineOf(DoubtMark mark) =>
            (mark.IsLikely ? "0.9 0.55 0 RG " : "0.85 0 0.15 RG ")
            + Invariant($"{mark.X * across:0.#} {(png.Height - mark.Y) * down:0.#} m ")
            + Invariant($"{mark.EndX * across:0.#} {(png.Height - mark.EndY) * down:0.#} l S\n");
        var layer =
            marks.Length == 0 ? "" : $"\n/OC /Doubts BDC /Faint gs 1 w\n{string.Concat(marks.Select(LineOf))}EMC";

        file.Add(
            $"/Type /Page /Parent 2 0 R /MediaBox [0 0 {wide} {high}] /Contents {file.Count + 2} 0 R /Resources << "
                + $"/XObject << /Scan {file.Count + 3} 0 R >> /Properties << /Doubts 3 0 R >> "
                + "/ExtGState << /Faint << /CA 0.6 >> >> >>"
        );
        file.Add("", Encoding.ASCII.GetBytes($"q {wide} 0 0 {high} 0 0 cm /Scan Do Q{layer}"));
        file.Add(
            $"/Type /XObject /Subtype /Image /Width {png.Width} /Height {png.Height} /BitsPerComponent 8 "
                + $"/ColorSpace /Device{(png.IsGrey ? "Gray" : "RGB")} /Filter /FlateDecode "
                + $"/DecodeParms << /Predictor 15 /Colors {(png.IsGrey ? 1 : 3)} /Columns {png.Width} >>",
            png.Data
        );
    }

    /// <summary>The numbered objects of a PDF file, and the table of where they are.</summary>
    private sealed class Objects
    {
        private readonly Stream _stream;
        private readonly List<long> _offsets = [];

        public Objects(Stream stream)
        {
            _stream = stream;
            Write("%PDF-1.5\n%\u00E2\u00E3\u00CF\u00D3\n");
        }

        public int Count => _offsets.Count;

        public void Add(string entries, byte[]? data = null)
        {
            _offsets.Add(_stream.Position);
            Write($"{Count} 0 obj\n<< {entries}" + (data is null ? " >>" : $" /Length {data.Length} >>\nstream\n"));
            _stream.Write(data);
            Write(data is null ? "\nendobj\n" : "\nendstream\nendobj\n");
        }

        public void Finish()
        {
            var table = _stream.Position;
            Write($"xref\n0 {Count + 1}\n0000000000 65535 f \n");
            _offsets.ForEach(offset => Write($"{offset:D10} 00000 n \n"));
            Write($"trailer\n<< /Size {Count + 1} /Root 1 0 R >>\nstartxref\n{table}\n%%EOF\n");
        }

        private void Write(string text) => _stream.Write(Encoding.Latin1.GetBytes(text));
    }
}
