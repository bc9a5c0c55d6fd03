using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Chips;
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
            Enumerable.Range(0, chips.Chips.Count).ToArray().Evenly(MostEndsMeasured),
            AsItLeans
        );
        _usualFoot = Teeth.UsualShape(outlines.Select(outline => outline.Foot));
        _usualHead = Teeth.UsualShape(outlines.Select(outline => outline.UpsideDown().Foot));
    }

    private PoseSet Poses => _chips.Sizes.Poses;

    /// <summary>The cost table, but for its shortlist.</summary>
    public DescribedChips Describe(Headway headway, CancellationToken interrupt)
    {
        var edges = headway
            .Through([.. Enumerable.Range(0, Poses.Shreds)], EdgesOfChip)
            .SelectMany(ofChip => ofChip)
            .ToArray();
        var inkChannels = EdgeShape.OfSides.Described;
        var table = new ChipTable(
            _chips.Sizes,
            Array.ConvertAll(_chips.Leanings, leaning => (int)(leaning * ChipTable.Unit)),
            inkChannels + _paper.Channels,
            Array.ConvertAll(edges, edge => edge.Description),
            Shortlist: [],
            MergeCost: (int)(NatsOfMerge() * ChipTable.Unit)
        )
        {
            InkChannels = inkChannels,
        };
        var described = new DescribedChips(table, Array.ConvertAll(edges, edge => edge.Rim));
        OutlineGauge.Apply(described, interrupt);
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
        var pages = Math.Max(1, (double)Poses.Shreds / ChipDivision.ChipsOfPage);
        var poses = Enumerable.Range(0, Poses.Count).Count(IsScored);
        var placings = poses / pages * _chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        return Math.Max(Math.Log(placings) - MergeRebate - _paper.MergeRebate, 1);
    }

    private bool IsScored(int pose) => Poses.SignY(pose) * _chips.Leanings[Poses.ShredOf(pose)] >= RuledOut;

    /// <summary>For each of its poses, in the order of <see cref="Side"/>.</summary>
    private Edge[] EdgesOfChip(int number)
    {
        var chip = _chips.Chips[number];
        var asItLies = Seen(chip, ChipInk.Of(chip, _chips.Tone));
        var turned = Seen(chip.UpsideDown(), asItLies.Ink.UpsideDown());
        Edge[] EdgesOf(int pose) =>
            (IsScored(pose), Poses.IsUpsideDown(pose)) switch
            {
                (false, _) => [.. Enumerable.Repeat(new Edge([], null), 4)],
                (true, false) => EdgesOfPose(asItLies, turned),
                (true, true) => EdgesOfPose(turned, asItLies),
            };
        return [.. Enumerable.Range(Poses.PoseOf(number), Poses.Turns).SelectMany(EdgesOf)];
    }

    private Sight Seen(GreyChip chip, ChipInk ink)
    {
        var image = SideView.Of(ink, _chips.Scale);
        return new Sight(chip, ink, EdgeNetwork.OfSides.Describe(image), EdgeShape.OfSides.RimOf(image));
    }

    private Edge[] EdgesOfPose(Sight upright, Sight turned) =>
        [
            new(SideOf(upright.Chip, upright.RightEdge, isRight: true), upright.Rim),
            EndOf(upright.Chip, EndView.Of(upright.Ink, _usualFoot, _chips.Scale), isFoot: true),
            new(SideOf(upright.Chip, EdgeNetwork.Faced(turned.RightEdge), isRight: false), turned.Rim),
            EndOf(upright.Chip, EndView.Of(turned.Ink, _usualHead, _chips.Scale), isFoot: false),
        ];

    private Edge EndOf(GreyChip chip, EdgeImage image, bool isFoot)
    {
        var description = EdgeNetwork.OfEnds.Describe(image);
        var ofInk = isFoot ? description : EdgeNetwork.Faced(description);
        return new Edge(Whole([.. ofInk.Values, .. _paper.OfEnd(chip, isFoot)]), EdgeShape.OfEnds.RimOf(image));
    }

    /// <summary>Row by row, with the channels of the network and of the paper side by side.</summary>
    private short[] SideOf(GreyChip chip, Matrix description, bool isRight)
    {
        var paper = _paper.OfSide(chip, isRight);
        var both = new Matrix(description.Rows, description.Columns + paper.Length);
        for (var row = 0; row < both.Rows; row++)
        {
            description.Row(row).CopyTo(both.Row(row));
            paper.CopyTo(both.Row(row)[description.Columns..]);
        }

        return Whole(both.Values);
    }

    /// <summary>A chip lying one way up.</summary>
    private sealed record Sight(GreyChip Chip, ChipInk Ink, Matrix RightEdge, EdgeImage Rim);

    private sealed record Edge(short[] Description, EdgeImage? Rim);
}
