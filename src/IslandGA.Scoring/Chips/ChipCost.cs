using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>Describes every edge of every chip for the cost table.</summary>
internal sealed class ChipCost
{
    /// <summary>
    /// In nats. The ways to place a fragment are fewer than its rows say, as the layout allows each some play.
    /// </summary>
    private const float MergeRebate = 2;

    /// <summary>
    /// In nats. A pose that the ends speak against so clearly is not scored, which saves three quarters of the work.
    /// </summary>
    private const float RuledOut = -5;

    /// <summary>More ends would not move a median.</summary>
    private const int MostEndsMeasured = 1000;

    private readonly ChipSet _chips;
    private readonly PaperCues _paper;

    /// <summary>The usual shapes of a foot, and of a head once it has been turned into a foot.</summary>
    private readonly float[] _usualFoot;
    private readonly float[] _usualHead;

    public ChipCost(ChipSet chips)
    {
        (_chips, _paper) = (chips, new PaperCues(chips));
        Outline AsItLeans(int chip) =>
            chips.Leanings[chip] < 0 ? chips.Chips[chip].Outline.UpsideDown() : chips.Chips[chip].Outline;
        var outlines = Array.ConvertAll(
            Enumerable.Range(0, chips.Roll.OfBasis).ToArray().Evenly(MostEndsMeasured),
            AsItLeans
        );
        _usualFoot = Teeth.UsualShape(outlines.Select(outline => outline.Foot));
        _usualHead = Teeth.UsualShape(outlines.Select(outline => outline.UpsideDown().Foot));
    }

    private PoseSet Poses => _chips.Sizes.Poses;

    /// <summary>The cost table, but for its shortlist.</summary>
    public DescribedChips Describe(Stages stages)
    {
        var edges = stages
            .Run("edges", [.. Enumerable.Range(0, Poses.Shreds)], chip => _chips.Roll.Keys[chip], EdgesOfChip)
            .SelectMany(ofChip => ofChip.Edges)
            .ToArray();
        var inkChannels = EdgeShape.OfSides.Described;
        var table = new ChipTable(
            _chips.Sizes,
            Array.ConvertAll(_chips.Leanings, leaning => (int)(leaning * ChipTable.Unit)),
            inkChannels + _paper.Channels,
            [.. edges.Select((edge, index) => WithPaper(edge.Description, index / 4, (Side)(index % 4)))],
            Shortlist: [],
            MergeCost: (int)(NatsOfMerge() * ChipTable.Unit)
        )
        {
            InkChannels = inkChannels,
        };
        var described = new DescribedChips(table, Array.ConvertAll(edges, edge => edge.Rim));
        OutlineGauge.Apply(described, table.DescribedPoses(_chips.Roll.OfBasis), stages.Interrupt);
        return described;
    }

    public static short[] Whole(float[] description)
    {
        var whole = new short[description.Length];
        TensorPrimitives.Multiply(description, ChipTable.EdgeScale, description);
        TensorPrimitives.Round<float>(description, description);
        TensorPrimitives.ConvertSaturating<float, short>(description, whole);
        return whole;
    }

    /// <summary>A bag is searched about a page at a time, so a merge has no more rivals than on one page.</summary>
    private double NatsOfMerge()
    {
        var pages = Math.Max(1, (double)Poses.Shreds / ChipTable.ChipsOfPage);
        var poses = Enumerable.Range(0, Poses.Count).Count(IsScored);
        var placings = poses / pages * _chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        return Math.Max(Math.Log(placings) - MergeRebate - _paper.MergeRebate, 1);
    }

    private bool IsScored(int pose) => Poses.SignY(pose) * _chips.Leanings[Poses.ShredOf(pose)] >= RuledOut;

    private ChipEdges EdgesOfChip(int number)
    {
        var asItLies = Seen(_chips.Chips[number].InkUnder(_chips.Tone));
        var turned = Seen(asItLies.Ink.UpsideDown());
        ReadEdge[] EdgesOf(int pose) =>
            (IsScored(pose), Poses.IsUpsideDown(pose)) switch
            {
                (false, _) => [.. Enumerable.Repeat(new ReadEdge([], null), 4)],
                (true, false) => EdgesOfPose(asItLies, turned),
                (true, true) => EdgesOfPose(turned, asItLies),
            };
        return new ChipEdges([.. Enumerable.Range(Poses.PoseOf(number), Poses.Turns).SelectMany(EdgesOf)]);
    }

    private Sight Seen(ChipInk ink)
    {
        var image = SideView.Of(ink, _chips.Scale);
        return new Sight(ink, EdgeNetwork.OfSides.Describe(image), EdgeShape.OfSides.RimOf(image));
    }

    private ReadEdge[] EdgesOfPose(Sight upright, Sight turned)
    {
        var foot = EndView.Of(upright.Ink, _usualFoot, _chips.Scale);
        var head = EndView.Of(turned.Ink, _usualHead, _chips.Scale);
        return
        [
            new(Whole(upright.RightEdge.Copy().Values), upright.Rim),
            new(Whole(EdgeNetwork.OfEnds.Describe(foot).Values), EdgeShape.OfEnds.RimOf(foot)),
            new(Whole(EdgeNetwork.Faced(turned.RightEdge).Values), turned.Rim),
            new(Whole(EdgeNetwork.Faced(EdgeNetwork.OfEnds.Describe(head)).Values), EdgeShape.OfEnds.RimOf(head)),
        ];
    }

    /// <summary>The paper's channels follow the network's: in each row of a long edge, and once at an end.</summary>
    private short[] WithPaper(short[] description, int pose, Side side)
    {
        var lying = _chips.Chips[Poses.ShredOf(pose)];
        var chip = Poses.IsUpsideDown(pose) && lying.Rules is not null ? lying.UpsideDown() : lying;
        var isLong = side.Axis == Axis.Across;
        var paper = Whole(isLong ? _paper.OfSide(chip, side.IsForward) : _paper.OfEnd(chip, side.IsForward));
        if (paper.Length == 0 || description.Length == 0)
        {
            return description;
        }

        var ofRow = isLong ? EdgeShape.OfSides.Described : description.Length;
        return [.. description.Chunk(ofRow).SelectMany(row => (short[])[.. row, .. paper])];
    }

    /// <summary>A chip lying one way up.</summary>
    private sealed record Sight(ChipInk Ink, Matrix RightEdge, EdgeImage Rim);
}
