using IslandGA.Cli.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;

namespace IslandGA.Cli.Cuts;

/// <summary>Every scan of a job as a straightened chip, and which of them carry ink.</summary>
internal sealed class StraightChips
{
    /// <summary>A chip with no more dark pixels than this, in squared widths, has only a speck on it.</summary>
    private const double Speck = 0.004;

    private readonly Dictionary<string, KeptChip> _chips;
    private readonly Dictionary<string, GreyChip> _greys;
    private readonly PaperTone _tone;

    public StraightChips(IReadOnlyList<Scan> scans, ChipTray tray, Survey survey)
    {
        Tray = tray;
        _chips = scans.Select(scan => scan.Name).Zip(tray.Straightened(survey.Shelf, survey.Headway)).ToDictionary();
        var greys = Grounds.Readers(scans, scan => Kept(scan).Picture, survey);
        GreyChip GreyOf(string name, KeptChip chip) => new(greys[name], chip.Picture.Height, chip.Head, chip.Foot);
        _greys = _chips.ToDictionary(chip => chip.Key, chip => GreyOf(chip.Key, chip.Value));
        _tone = new PaperTone(greys.Values.AsParallel().Select(read => read()));
        bool HasInk(GreyImage image) => _tone.InkShareOf(image) * image.Pixels.Length > Speck * tray.Width * tray.Width;
        var inked = scans.Index().AsParallel().AsOrdered().Where(scan => HasInk(greys[scan.Item.Name]())).ToArray();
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
        return
        [
            .. image
                .Pixels.Chunk(image.Width)
                .Select(row => _tone.InkShareOf(new GreyImage(row.Length, 1, row)) * row.Length > 1.5),
        ];
    }
}
