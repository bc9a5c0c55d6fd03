using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>Every scan of a job as an unbent chip, and which of them carry ink.</summary>
internal sealed class StraightChips
{
    /// <summary>A chip with no more dark pixels than this, in squared widths, has only a speck on it.</summary>
    private const double Speck = 0.004;

    /// <summary>What is left of ruled lines, and of the shadows along the edges, makes larger specks.</summary>
    private const double SpeckOnRuled = 0.008;
    private const int RimsOfWidth = 50;

    private readonly Dictionary<string, KeptChip> _chips;
    private readonly Dictionary<string, GreyChip> _greys;
    private readonly PaperTone _tone;
    private readonly RuledPaper? _ruled;

    public StraightChips(IReadOnlyList<Scan> scans, ChipTray tray, Survey survey)
    {
        Tray = tray;
        _chips = scans.Select(scan => scan.Name).Zip(tray.Unbent(survey.Shelf, survey.Headway)).ToDictionary();
        var greys = Grounds.Readers(scans, scan => Kept(scan).Picture, survey);
        _tone = new PaperTone(greys.Values.AsParallel().Select(read => read()));
        GreyChip GreyOf(string name, KeptChip chip) =>
            new(greys[name], () => PaperOf(chip.Picture.Open()), chip.Outline);
        _greys = _chips.ToDictionary(chip => chip.Key, chip => GreyOf(chip.Key, chip.Value));

        // In an order that the names have no part in.
        var regular = scans
            .Where((_, index) => tray.IsChip(index))
            .OrderBy(scan => scan.Look, StringComparer.Ordinal)
            .ToArray();
        _ruled = NoteRules(regular, survey);
        NoteStocks(regular, survey);
        var inked = scans.Index().AsParallel().AsOrdered().Where(scan => HasInk(scan.Item)).ToArray();
        Misfits = [.. inked.Where(scan => !tray.IsChip(scan.Index)).Select(scan => scan.Item)];
        survey.SetAside(Misfits, _ => $"unlike a chip of {tray.Width}x{tray.Length} pixels");
        var chips = inked.Select(scan => scan.Item).Except(Misfits).ToArray();
        var originals = Copies.Among(chips, scan => greys[scan.Name]());
        Inked = survey.SetAside(chips, scan =>
            originals.TryGetValue(scan, out var original) ? $"a copy of {original.Name}" : null
        );
    }

    public ChipTray Tray { get; }

    /// <summary>The chips that have a place to find.</summary>
    public Scan[] Inked { get; }

    /// <summary>Scraps with ink that are too narrow, too wide or too long to be one of the chips.</summary>
    public Scan[] Misfits { get; }

    public Chip this[Scan scan] => Kept(scan).Open();

    public static StraightChips Of(IReadOnlyList<Scan> scans) =>
        new(scans, new ChipTray(Scrap.AllOf(scans)), new Survey(log: null));

    public KeptChip Kept(Scan scan) => _chips[scan.Name];

    public GreyChip InGrey(Scan scan) => _greys[scan.Name];

    /// <summary>For each row of a chip's picture, whether more than a pixel of it is ink.</summary>
    public bool[] InkedRowsOf(Scan scan)
    {
        var image = WritingOn(InGrey(scan));
        double InkedPixels(byte[] row) => _tone.InkShareOf(new GreyImage(row.Length, 1, row)) * row.Length;
        return [.. image.Pixels.Chunk(image.Width).Select(row => Math.Round(InkedPixels(row)) > 1)];
    }

    private static GreyImage PaperOf(Picture picture) => new(picture.Width, picture.Height, picture.Outline!.Shares());

    /// <summary>Its strip, without any ruled lines.</summary>
    private GreyImage WritingOn(GreyChip chip) => _ruled?.Cleaned(chip.FetchStrip(), chip.Rules) ?? chip.FetchStrip();

    /// <summary>The rim of real paper does not count, as a shadow or the backing may have darkened it.</summary>
    private bool HasInk(Scan scan)
    {
        var (writing, chip) = (WritingOn(InGrey(scan)), this[scan]);
        var inside = chip.Picture.Outline!.Eroded(Tray.IsOutlined ? 1 + (writing.Width / RimsOfWidth) : 0);
        for (var y = 0; y < writing.Height; y++)
        {
            var row = writing.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = inside[chip.Margin + x, y] ? row[x] : byte.MaxValue;
            }
        }

        var speck = _ruled is null ? Speck : SpeckOnRuled;
        return _tone.InkShareOf(writing) * writing.Pixels.Length > speck * Tray.Width * Tray.Width;
    }

    private RuledPaper? NoteRules(Scan[] chips, Survey survey)
    {
        if (
            chips.Length == 0
            || RuledPaper.Of([.. chips.Select(scan => (Func<GreyImage>)InGrey(scan).FetchStrip)], _tone)
                is not { } paper
        )
        {
            return null;
        }

        GreyChip Ruled(GreyChip chip) => chip with { Rules = paper.RulesOn(chip.FetchStrip()) };
        foreach (var (scan, ruled) in chips.Zip(chips.Select(InGrey).AsParallel().AsOrdered().Select(Ruled).ToArray()))
        {
            _greys[scan.Name] = ruled;
        }

        survey.Inform(
            $"inferred ruled paper, with a line every {paper.Pitch:0} pixels; a chip that shows nothing else is blank"
        );
        return paper;
    }

    private void NoteStocks(Scan[] chips, Survey survey)
    {
        if (Array.TrueForAll(chips, scan => Kept(scan).Picture.IsGrey))
        {
            return;
        }

        var stocks = PaperStocks.Of([.. chips.AsParallel().AsOrdered().Select(scan => Kept(scan).Paper)]);
        foreach (var (scan, stock) in chips.Zip(stocks))
        {
            _greys[scan.Name] = InGrey(scan) with { Stock = stock };
        }

        if (stocks.Max() is { } last)
        {
            survey.Inform($"inferred paper of {last + 1} colours, and joins between them count for less");
        }
    }
}
