using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Surveying;

/// <summary>Every scan of a job as an unbent chip, and which of them carry ink.</summary>
internal sealed class StraightChips
{
    /// <summary>A chip with no more dark pixels than this, in squared widths, has only a speck on it.</summary>
    private const double Speck = 0.004;

    /// <summary>What is left of ruled lines, and of the shadows along the edges, makes larger specks.</summary>
    private const double SpeckOnRuled = 0.008;
    private const int RimsOfWidth = 50;

    /// <summary>More chips would not change the tone of their paper and their ink.</summary>
    private const int MostOfTone = 1000;

    private readonly Dictionary<string, KeptChip> _chips;
    private readonly Dictionary<string, GreyChip> _greys;
    private readonly HashSet<string> _withInk;
    private readonly PaperTone _tone;
    private readonly RuledPaper? _ruled;

    /// <param name="scans">Any additions come last.</param>
    public StraightChips(IReadOnlyList<Scan> scans, ChipTray tray, bool areTwoSided, Survey survey)
    {
        const int Passes = 4;
        Tray = tray;
        var shreds = TwoSides.Of(scans, areTwoSided);
        survey.Stages.Headway.Expect(Passes * scans.Count);
        _chips = scans.Select(scan => scan.Name).Zip(tray.Unbent(survey.Shelf)).ToDictionary();
        Array.ForEach(shreds, TurnBackLikeFront);
        var grounds = Grounds.Of(scans, scan => Kept(scan).Picture, survey);
        _greys = scans
            .Index()
            .ToDictionary(
                scan => scan.Item.Name,
                scan => GreyOf(scan.Item, grounds[scan.Index], tray.MakerOf(scan.Index))
            );
        survey.Stages = survey.Stages.Under(Basis.KeysAmong(scans.Select(InGrey)));
        var regular = scans.Where((_, index) => tray.IsChip(index)).ToArray();
        var measured = Basis.Among(regular.Length > 0 ? regular : scans).Select(InGrey).ToArray();
        _tone = new PaperTone(measured.Evenly(MostOfTone).AsParallel().Select(chip => chip.Fetch()));
        _ruled = regular.Length > 0 ? RuledAmong(measured, survey) : null;
        _withInk = [.. WithInk(scans, survey).Select(scan => scan.Name)];
        NoteStocks(regular, survey);
        ShredderNotes.Tell(tray, scans, survey);

        var whole = regular.ToHashSet();
        var inked = shreds.Where(sides => sides.Any(HasInk)).ToLookup(sides => sides.All(whole.Contains));
        Misfits = [.. inked[false].SelectMany(sides => sides).Where(HasInk)];
        survey.SetAside(Misfits, _ => $"unlike a chip of {tray.Width}x{tray.Length} pixels");
        Inked = WithoutCopies([.. inked[true]], survey);
    }

    public ChipTray Tray { get; }

    /// <summary>The chips that have a place to find, with each front followed by its back.</summary>
    public Scan[] Inked { get; }

    /// <summary>Scraps with ink that are too narrow, too wide or too long to be one of the chips.</summary>
    public Scan[] Misfits { get; }

    public Chip this[Scan scan] => Kept(scan).Open();

    public static StraightChips Of(IReadOnlyList<Scan> scans) =>
        new(scans, new ChipTray(Scrap.AllOf(scans)), areTwoSided: false, new Survey(log: null));

    public KeptChip Kept(Scan scan) => _chips[scan.Name];

    public GreyChip InGrey(Scan scan) => _greys[scan.Name];

    public bool HasInk(Scan scan) => _withInk.Contains(scan.Name);

    /// <summary>For each row of a chip's picture, whether more than a pixel of it is ink.</summary>
    public bool[] InkedRowsOf(Scan scan)
    {
        var image = WritingOn(InGrey(scan));
        double InkedPixels(byte[] row) => _tone.InkShareOf(new GreyImage(row.Length, 1, row)) * row.Length;
        return [.. image.Pixels.Chunk(image.Width).Select(row => Math.Round(InkedPixels(row)) > 1)];
    }

    /// <summary>Its strip, without any ruled lines.</summary>
    public GreyImage WritingOn(GreyChip chip) => _ruled?.Cleaned(chip.FetchStrip(), chip.Rules) ?? chip.FetchStrip();

    private static GreyImage PaperOf(Picture picture) => new(picture.Width, picture.Height, picture.Outline!.Shares());

    private void TurnBackLikeFront(Scan[] sides)
    {
        if (sides is [var front, var back] && TwoSides.IsUpsideDown(Kept(back).Outline, Kept(front).Outline))
        {
            _chips[back.Name] = Kept(back).UpsideDown();
        }
    }

    private GreyChip GreyOf(Scan scan, Colour? ground, int maker)
    {
        var (picture, outline, origin, _) = Kept(scan);
        return new GreyChip(() => Grounds.GreyOf(picture.Open(), ground), () => PaperOf(picture.Open()), outline)
        {
            Key = $"{scan.Key} {origin.Rotation} {ground?.Red} {ground?.Green} {ground?.Blue}",
            IsAddition = scan.IsAddition,
            Maker = maker,
        };
    }

    /// <summary>A chip is a copy if each of its sides with ink is one.</summary>
    private Scan[] WithoutCopies(Scan[][] shreds, Survey survey)
    {
        Scan[] inked = [.. shreds.SelectMany(sides => sides).Where(HasInk)];
        var originals = Copies.Among(inked, scan => InGrey(scan).Fetch(), survey.Stages);
        var areCopies = shreds.ToLookup(sides => sides.Where(HasInk).All(originals.ContainsKey));
        survey.SetAside(areCopies[true].SelectMany(sides => sides).Where(HasInk), scan =>
            $"a copy of {originals[scan].Name}"
        );
        return [.. areCopies[false].SelectMany(sides => sides)];
    }

    /// <summary>The rim of real paper does not count, as a shadow or the backing may have darkened it.</summary>
    private bool ShowsInk(GreyChip grey, Chip chip)
    {
        var writing = WritingOn(grey);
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

    private RuledPaper? RuledAmong(GreyChip[] chips, Survey survey)
    {
        var paper = RuledPaper.Of([.. chips.Select(chip => (Func<GreyImage>)chip.FetchStrip)], _tone);
        if (paper is not null)
        {
            survey.Inform(
                $"inferred ruled paper, with a line every {paper.Pitch:0} pixels; a chip that shows "
                    + "nothing else is blank"
            );
        }

        return paper;
    }

    /// <summary>Finds each chip's ruled lines on the way.</summary>
    private Scan[] WithInk(IReadOnlyList<Scan> scans, Survey survey)
    {
        Marks MarksOn((int Index, Scan Item) scan)
        {
            var chip = InGrey(scan.Item);
            var rules = Tray.IsChip(scan.Index) ? _ruled?.RulesOn(chip.FetchStrip()) : null;
            return new Marks(ShowsInk(chip with { Rules = rules }, this[scan.Item]), rules);
        }

        var marks = survey.Stages.Run("marks", [.. scans.Index()], scan => InGrey(scan.Item).Key, MarksOn);
        foreach (var (scan, found) in scans.Zip(marks))
        {
            _greys[scan.Name] = InGrey(scan) with { Rules = found.Rules };
        }

        return [.. scans.Where((_, index) => marks[index].HasInk)];
    }

    private void NoteStocks(Scan[] chips, Survey survey)
    {
        if (Array.TrueForAll(chips, scan => Kept(scan).Picture.IsGrey))
        {
            return;
        }

        var stocks = PaperStocks.Of([.. chips.Select(scan => Kept(scan).Paper)]);
        foreach (var (scan, stock) in chips.Zip(stocks))
        {
            _greys[scan.Name] = InGrey(scan) with { Stock = stock };
        }

        if (stocks.Max() is { } last)
        {
            survey.Inform($"inferred paper of {last + 1} colours, and joins between them count for less");
        }
    }

    private sealed record Marks(bool HasInk, RuledLines? Rules) : IKept<Marks>
    {
        public static Marks Read(BinaryReader reader) =>
            new(
                reader.ReadBoolean(),
                reader.ReadList<float>() is [var pitch, var row, var slope] ? new(pitch, row, slope) : null
            );

        public void Write(BinaryWriter writer)
        {
            writer.Write(HasInk);
            writer.WriteList<float>(Rules is null ? [] : [Rules.Pitch, Rules.Row, Rules.Slope]);
        }
    }
}
