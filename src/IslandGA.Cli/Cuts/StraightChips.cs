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

    private readonly Dictionary<string, Chip> _chips;
    private readonly Dictionary<string, GreyChip> _greys;
    private readonly PaperTone _tone;

    public StraightChips(IReadOnlyList<Scan> scans, ChipTray tray, Survey survey)
    {
        Tray = tray;
        _chips = scans.Zip(tray.Straightened()).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        var greys = Grounds.GreysOf(scans, scan => _chips[scan.Name].Picture, survey);
        _greys = _chips.ToDictionary(chip => chip.Key, chip => new GreyChip(greys[chip.Key], chip.Value.Head, chip.Value.Foot));
        _tone = new PaperTone([.. _greys.Values.Select(grey => grey.Image)]);
        bool HasInk(GreyImage image) => _tone.InkShareOf(image) * image.Pixels.Length > Speck * tray.Width * tray.Width;
        var inked = scans.Index().AsParallel().AsOrdered().Where(scan => HasInk(_greys[scan.Item.Name].Image)).ToArray();
        Misfits = [.. inked.Where(scan => !tray.IsChip(scan.Index)).Select(scan => scan.Item)];
        survey.SetAside(Misfits, _ => $"unlike a chip of {tray.Width}x{tray.Length} pixels");
        var chips = inked.Select(scan => scan.Item).Except(Misfits).ToArray();
        var originals = Copies.Among(chips, scan => greys[scan.Name]);
        Inked = survey.SetAside(chips, scan =>
            originals.TryGetValue(scan, out var original) ? $"a copy of {original.Name}" : null
        );
    }

    public ChipTray Tray { get; }

    /// <summary>The chips that have a place to find.</summary>
    public Scan[] Inked { get; }

    /// <summary>Scraps with ink that are too narrow, too wide or too long to be one of the chips.</summary>
    public Scan[] Misfits { get; }

    public Chip this[Scan scan] => _chips[scan.Name];

    public static StraightChips Of(IReadOnlyList<Scan> scans) =>
        new(scans, new ChipTray(Scrap.AllOf(scans)), new Survey(log: null));

    public GreyChip InGrey(Scan scan) => _greys[scan.Name];

    /// <summary>For each row of a chip's picture, whether more than a pixel of it is ink.</summary>
    public bool[] InkedRowsOf(Scan scan)
    {
        var image = InGrey(scan).Image;
        return
        [
            .. image
                .Pixels.Chunk(image.Width)
                .Select(row => _tone.InkShareOf(new GreyImage(row.Length, 1, row)) * row.Length > 1.5),
        ];
    }
}
