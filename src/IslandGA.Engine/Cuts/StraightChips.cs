using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>Every scan of a job as a straightened chip, and which of them carry ink.</summary>
internal sealed class StraightChips
{
    /// <summary>A chip with no more dark pixels than this, in squared widths, has only a speck on it.</summary>
    private const double Speck = 0.004;

    /// <summary>What is left of ruled lines, and of the shadows along the edges, makes larger specks.</summary>
    private const double SpeckOnRuled = 0.008;
    private const int RimsOfWidth = 30;

    private readonly Dictionary<string, KeptChip> _chips;
    private readonly Dictionary<string, GreyChip> _greys;
    private readonly PaperTone _tone;

    public StraightChips(IReadOnlyList<Scan> scans, ChipTray tray, Survey survey)
    {
        Tray = tray;
        _chips = scans.Select(scan => scan.Name).Zip(tray.Straightened(survey.Shelf, survey.Headway)).ToDictionary();
        var greys = Grounds.Readers(scans, scan => Kept(scan).Picture, survey);
        _tone = new PaperTone(greys.Values.AsParallel().Select(read => read()));
        GreyChip GreyOf(string name, KeptChip chip) => new(greys[name], chip.Picture.Height, chip.Head, chip.Foot);
        _greys = _chips.ToDictionary(chip => chip.Key, chip => GreyOf(chip.Key, chip.Value));

        // In an order that the names have no part in.
        var regular = scans
            .Where((_, index) => tray.IsChip(index))
            .OrderBy(scan => scan.Look, StringComparer.Ordinal)
            .ToArray();
        NoteRules(regular, survey);
        NoteStocks(regular, survey);
        var isRuled = _greys.Values.Any(chip => chip.Rules is not null);
        var inked = scans.Index().AsParallel().AsOrdered().Where(scan => HasInk(scan.Item, isRuled)).ToArray();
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
        var image = InGrey(scan).Fetch();
        double InkedPixels(byte[] row) => _tone.InkShareOf(new GreyImage(row.Length, 1, row)) * row.Length;
        return [.. image.Pixels.Chunk(image.Width).Select(row => Math.Round(InkedPixels(row)) > 1)];
    }

    private bool HasInk(Scan scan, bool isRuled)
    {
        var image = InGrey(scan).Fetch();
        var rim = isRuled ? image.Width / RimsOfWidth : 0;
        var inside =
            rim == 0 ? image : image.OfColumns([.. Enumerable.Range(rim, image.Width - (2 * rim))], image.Height);
        return _tone.InkShareOf(inside) * inside.Pixels.Length
            > (isRuled ? SpeckOnRuled : Speck) * Tray.Width * Tray.Width;
    }

    private void NoteRules(Scan[] chips, Survey survey)
    {
        if (chips.Length == 0 || RuledPaper.Of([.. chips.Select(scan => InGrey(scan).Fetch)], _tone) is not { } paper)
        {
            return;
        }

        GreyChip Ruled(GreyChip chip)
        {
            var rules = paper.RulesOn(chip.Fetch());
            return chip with { Rules = rules, Fetch = () => paper.Cleaned(chip.Fetch(), rules) };
        }

        foreach (var (scan, ruled) in chips.Zip(chips.Select(InGrey).AsParallel().AsOrdered().Select(Ruled).ToArray()))
        {
            _greys[scan.Name] = ruled;
        }

        survey.Inform(
            $"inferred ruled paper, with a line every {paper.Pitch:0} pixels; a chip that shows nothing else is blank"
        );
    }

    private void NoteStocks(Scan[] chips, Survey survey)
    {
        if (Array.TrueForAll(chips, scan => Kept(scan).Picture.IsGrey))
        {
            return;
        }

        var stocks = PaperStocks.Of([.. chips.AsParallel().AsOrdered().Select(scan => this[scan].Paper())]);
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
