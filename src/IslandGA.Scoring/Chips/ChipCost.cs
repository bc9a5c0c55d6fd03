using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>Describes every edge of every chip for the cost table.</summary>
internal sealed class ChipCost(ChipSet chips)
{
    /// <summary>
    /// In nats. The ways to place a fragment are fewer than its rows say, as the layout allows each some play.
    /// </summary>
    private const float MergeRebate = 2;

    /// <summary>
    /// In nats. A pose that the ends speak against so clearly is not scored, which saves three quarters of the work.
    /// </summary>
    private const float RuledOut = -5;

    /// <summary>
    /// The networks give nothing for lines of text that merely run on. A chip with fewer rows has little else to pay
    /// for its place with, and so pays less.
    /// </summary>
    private const int RowsOfLong = 150;

    private readonly RuleCues _rules = new(chips);
    private readonly StockCues _stocks = new(chips);
    private readonly SheetEdges _sheetEdges = new(chips);

    public ChipViewer Viewer { get; } = new(chips, chips.Scale);

    /// <summary>Those who may see the chips. Without them, this process describes all.</summary>
    public IWorkforce? TrustedNodes { get; init; }

    /// <summary>Each side of a chip is described by itself.</summary>
    private PoseSet Poses => chips.Faces.Poses;

    /// <summary>The cost table, but for its shortlist.</summary>
    /// <param name="kinships">If they are not given, they are gauged.</param>
    public DescribedChips Describe(ChipNetworks networks, Stages stages, float[]? kinships = null)
    {
        short[][] edges = [.. EdgesOfAll(networks, stages).SelectMany(ofChip => ofChip.Edges)];
        var longestEnd = edges.Where((_, index) => ((Side)(index % 4)).Axis == Axis.Down).Max(end => end.Length);
        short[] InTable(short[] edge, int pose, Side side) =>
            _sheetEdges.Include(pose, side)
                ? []
                : WithPaper(side.Axis == Axis.Down ? Padded(edge, longestEnd) : edge, pose, side);
        var inkChannels = EdgeShape.OfSides.Described;
        var table = new ChipTable(
            chips.Faces,
            Array.ConvertAll(chips.Leanings, leaning => (int)(leaning * ChipTable.Unit)),
            inkChannels + _stocks.Channels,
            [.. edges.Select((edge, index) => InTable(edge, index / 4, (Side)(index % 4)))],
            Shortlist: [],
            MergeCost: (int)(NatsOfMerge() * ChipTable.Unit)
        )
        {
            InkChannels = inkChannels,
        };
        var described = new DescribedChips(table, Viewer.ViewsOf);
        return described.WeighedBy(kinships ?? KinshipsIn(described, stages)).Of(chips.Sizes);
    }

    /// <summary>A narrower shredder's ends have shorter descriptions, but a table needs them all alike.</summary>
    private static short[] Padded(short[] end, int length) =>
        end.Length == 0 || end.Length == length ? end : [.. end, .. new short[length - end.Length]];

    /// <summary>Both sides of a chip show the same tear, and so share its weight.</summary>
    private float[] KinshipsIn(DescribedChips faces, Stages stages)
    {
        var kinships = OutlineGauge.KinshipsIn(faces, faces.Table.DescribedPoses(chips.Roll.OfBasis), stages.Interrupt);
        return Array.ConvertAll(kinships, kinship => chips.Sizes.Poses.TwoSided ? kinship / 2 : kinship);
    }

    /// <summary>Among all the chips.</summary>
    private double NatsOfMerge()
    {
        var poses = Enumerable.Range(0, Poses.Count).Count(IsScored);
        var rows = (double)chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        var ofShortness = Math.Log(Math.Max(1, RowsOfLong / rows));
        return Math.Max(Math.Log(poses * rows) - MergeRebate - _rules.MergeRebate - ofShortness, 1);
    }

    private bool IsScored(int pose) => Poses.SignY(pose) * chips.Leanings[Poses.ShredOf(pose)] >= RuledOut;

    /// <summary>Only the chips that the case does not know under these networks are described.</summary>
    private ChipEdges[] EdgesOfAll(ChipNetworks networks, Stages stages)
    {
        var (kept, keys) = (stages.Under(networks.Fingerprint).Open("edges"), chips.Roll.Keys);
        var edges = keys.AsParallel().AsOrdered().Select(kept.Find<ChipEdges>).ToArray();
        var plan = new DescribingPlan(
            new EdgeDescriber(networks),
            [.. Enumerable.Range(0, keys.Length).Where(chip => edges[chip] is null)],
            ViewsOf,
            (chip, described) => kept.Add(keys[chip], edges[chip] = described)
        );
        (TrustedNodes ?? new OwnCores(stages.Headway)).Do(plan, stages.Interrupt);
        return edges!;
    }

    private ChipViews?[] ViewsOf(int chip) =>
        [
            .. Enumerable
                .Range(Poses.PoseOf(chip), Poses.Turns)
                .Select(pose => IsScored(pose) ? Viewer.ViewsOf(pose) : null),
        ];

    /// <summary>The paper's channels follow the network's: in each row of a long edge, and once at an end.</summary>
    private short[] WithPaper(short[] description, int pose, Side side)
    {
        var lying = chips.Chips[Poses.ShredOf(pose)];
        var chip = Poses.IsUpsideDown(pose) && lying.Rules is not null ? lying.UpsideDown() : lying;
        var isLong = side.Axis == Axis.Across;
        var paper = EdgeProduct.Whole(
            isLong
                ? _stocks.OfSide(chip, side.IsForward)
                : [.. _rules.OfEnd(chip, side.IsForward), .. _stocks.OfEnd(chip, side.IsForward)]
        );
        if (paper.Length == 0 || description.Length == 0)
        {
            return description;
        }

        var ofRow = isLong ? EdgeShape.OfSides.Described : description.Length;
        return [.. description.Chunk(ofRow).SelectMany(row => (short[])[.. row, .. paper])];
    }
}
