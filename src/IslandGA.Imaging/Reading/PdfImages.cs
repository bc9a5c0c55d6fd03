using IslandGA.Core;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// The image streams of a PDF as they are stored, through PdfPig. PDFium tells nothing of an image's mask, and fills in
/// whatever its data lack.
/// </summary>
internal sealed class PdfImages : IDisposable
{
    private static readonly string[] WaysToImages = ["Pages", "Kids", "Resources", "Mask", "SMask"];

    private readonly PdfDocument? _document;
    private readonly HashSet<UglyToad.PdfPig.Core.IndirectReference> _seen = [];
    private readonly List<StreamToken> _images = [];

    /// <summary>A file that only PDFium can open is taken to have no images to tell of.</summary>
    public PdfImages(byte[] file)
    {
        try
        {
            _document = PdfDocument.Open(file);
            Gather(_document.Structure.Catalog.CatalogDictionary);
        }
        catch (Exception error) when (error.MayBeOfFile())
        {
            _images.Clear();
        }
    }

    /// <summary>The pixels of an image of this size, or those of its mask where that is finer.</summary>
    public (long Columns, long Rows) FinestOf(long columns, long rows)
    {
        var layers = _images
            .Where(image => SizeOf(image) == (columns, rows))
            .SelectMany(image => new[] { Field(image, "Mask"), Field(image, "SMask") })
            .OfType<StreamToken>()
            .Select(SizeOf)
            .Append((Columns: columns, Rows: rows))
            .ToArray();
        return (layers.Max(size => size.Columns), layers.Max(size => size.Rows));
    }

    /// <exception cref="UnreadableException">The data of one end before its pixels do.</exception>
    public void CheckWhole()
    {
        foreach (var image in _images)
        {
            var (columns, rows) = SizeOf(image);
            var bits = Field(image, "ImageMask") is BooleanToken { Data: true } ? 1 : Number(image, "BitsPerComponent");
            var options = Items(Field(image, "DecodeParms")).LastOrDefault();
            var ofRow =
                (((columns * ComponentsOf(Field(image, "ColorSpace")) * bits) + 7) / 8)
                + (Number(options, "Predictor") >= 10 ? 1 : 0);
            var isPlainFax =
                Number(options, "K") < 0 && Field(options, "EncodedByteAlign") is not BooleanToken { Data: true };
            var filters = Items(Field(image, "Filter")).OfType<NameToken>().Select(name => name.Data).ToArray();
            new PdfImageData(columns, rows, ofRow * rows, isPlainFax).CheckWhole(image.Data.ToArray(), filters);
        }
    }

    public void Dispose() => _document?.Dispose();

    private void Gather(IToken? token)
    {
        if (token is IndirectReferenceToken reference && !_seen.Add(reference.Data))
        {
            return;
        }

        token = Resolved(token);
        if (token is StreamToken stream && Field(stream, "Subtype") is NameToken { Data: "Image" })
        {
            _images.Add(stream);
        }

        var drawn = EntriesOf(Field(token, "XObject")).Values;
        var further = WaysToImages.Select(EntriesOf(token).GetValueOrDefault);
        foreach (var next in further.Concat(drawn).Concat((token as ArrayToken)?.Data ?? []).OfType<IToken>())
        {
            Gather(next);
        }
    }

    /// <summary>One, if the space is not known.</summary>
    private long ComponentsOf(IToken? space) =>
        Items(space) switch
        {
            [NameToken { Data: "DeviceRGB" or "CalRGB" or "Lab" }, ..] => 3,
            [NameToken { Data: "DeviceCMYK" }] => 4,
            [NameToken { Data: "ICCBased" }, var profile] => Number(profile, "N"),
            _ => 1,
        };

    private (long Columns, long Rows) SizeOf(StreamToken image) => (Number(image, "Width"), Number(image, "Height"));

    private long Number(IToken? owner, string name) => (Field(owner, name) as NumericToken)?.Long ?? 0;

    /// <summary>A single value may stand for a list of one.</summary>
    private IToken?[] Items(IToken? token) => token is ArrayToken list ? [.. list.Data.Select(Resolved)] : [token];

    private IToken? Field(IToken? owner, string name) => Resolved(EntriesOf(owner).GetValueOrDefault(name));

    private static IReadOnlyDictionary<string, IToken> EntriesOf(IToken? owner) =>
        ((owner as StreamToken)?.StreamDictionary ?? owner as DictionaryToken)?.Data
        ?? new Dictionary<string, IToken>();

    private IToken? Resolved(IToken? token) =>
        token is IndirectReferenceToken reference ? _document!.Structure.GetObject(reference.Data)?.Data : token;
}
