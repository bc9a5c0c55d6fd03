using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Describes every edge of every chip for the cost table, by the shipped networks and by any that were trained here.
/// </summary>
internal sealed class ChipCost
{
    /// <summary>
    /// The shipped network allows for more kinds of print than any one page has, so it understates its case.
    /// </summary>
    private const float ShippedAlone = 1.2f;

    /// <summary>
    /// The rows of an edge repeat each other's evidence, and so do two networks, so each counts for less than one.
    /// </summary>
    private const float ShippedBesideOwn = 0.4f;
    private const float Own = 0.5f;
    private const float OwnAlone = 0.7f;
    private const float LayoutWeight = 0.3f;

    /// <summary>A rough cut with this loss stands for any kerf of up to four pixels.</summary>
    private const int UsualKerf = 2;

    /// <summary>
    /// In nats. The ways to place a fragment are fewer than its rows say, as the layout allows each some play.
    /// </summary>
    private const float MergeRebate = 2;

    /// <summary>The kerf is measured on so many edges.</summary>
    private const int GaugedEdges = 150;

    private readonly ChipSet _chips;
    private readonly ChipInk _ink;
    private readonly TearShapes _tears;
    private readonly PaperCues _paper;
    private Reader[] _ofSides;
    private Reader[] _ofEnds;

    public ChipCost(ChipSet chips)
    {
        _chips = chips;
        _ink = new ChipInk(chips);
        _tears = new TearShapes(chips, _ink);
        _paper = new PaperCues(chips);
        var kerf = new Wear(chips.AreWorn ? UsualKerf + chips.Rim : 0, Slack: 1, IsRough: chips.AreWorn);
        var fray = chips.AreWorn
            ? new Wear((int)MathF.Round(chips.Fray / chips.Scale), Slack: 1, IsRough: true)
            : default;
        _ofSides = [new(ShippedNetwork.Letters(Axis.Across).Load(kerf), ShippedAlone, chips.Rim)];
        _ofEnds =
        [
            new(ShippedNetwork.Letters(Axis.Down).Load(fray), ShippedAlone),
            new(ShippedNetwork.Layout(Axis.Down).Load(fray), LayoutWeight),
        ];
    }

    /// <summary>
    /// Trains on the chips' own insides. Returns the paper that is missing between two strips, in their pixels.
    /// </summary>
    public float Learn(ulong seed, Allowance allowance)
    {
        var firsts = _ink.Poses.Evenly(GaugedEdges);
        var examples = new Headway().Through(_ink.Poses, _ink.Read);
        var inks = _ink.Poses.Zip(examples).ToDictionary(pose => pose.First, pose => pose.Second.Sides);
        ChipTable TableWith(Reader reader, int rightInset, int leftInset)
        {
            short[] Right(int pose) => reader.Describe(inks[pose], isRight: true, rightInset);
            short[] Left(int pose) => reader.Describe(inks[pose], isRight: false, leftInset);
            return TableOf(reader.Channels, new Headway(), pose => [Right(pose), [], Left(pose), []]);
        }

        KerfGauge GaugeWith(JoinNetwork network) =>
            new(firsts, (right, left) => TableWith(new(network, OwnAlone), right, left));

        var learned = new ChipLearning(_chips, _ink, examples, seed, allowance, GaugeWith);
        _ofSides = [_ofSides[0] with { Weight = ShippedBesideOwn }, new(learned.Sides, Own)];
        _ofEnds = [_ofEnds[0] with { Weight = ShippedBesideOwn }, _ofEnds[1], new(learned.Ends, Own)];
        return learned.Kerf;
    }

    /// <summary>The cost table, but for its shortlist.</summary>
    public ChipTable Describe(Headway headway)
    {
        var inkChannels = _ofSides.Sum(reader => reader.Channels);
        var table = TableOf(inkChannels + _paper.Channels, headway, pose =>
        {
            var ink = _ink.Read(pose);
            return
            [
                SideOf(ink, isRight: true),
                EndOf(ink, isFoot: true),
                SideOf(ink, isRight: false),
                EndOf(ink, isFoot: false),
            ];
        });
        return table with { InkChannels = inkChannels };
    }

    /// <summary>Each of the two edges in a product carries the root of its weight.</summary>
    private static short[] Whole(float[] description, float weight)
    {
        var scale = MathF.Sqrt(weight) * ChipTable.EdgeScale;
        var whole = new short[description.Length];
        TensorPrimitives.Multiply(description, scale, description);
        TensorPrimitives.Round<float>(description, description);
        TensorPrimitives.Clamp<float>(description, -short.MaxValue, short.MaxValue, description);
        TensorPrimitives.ConvertTruncating<float, short>(description, whole);
        return whole;
    }

    /// <summary>Each row of the result is that row of every part in turn.</summary>
    private static short[] SideBySide(short[][] parts, int rows)
    {
        var joined = new short[parts.Sum(part => part.Length)];
        var allChannels = joined.Length / rows;
        var firstChannel = 0;
        foreach (var part in parts)
        {
            var channels = part.Length / rows;
            for (var row = 0; row < rows; row++)
            {
                Array.Copy(part, row * channels, joined, (row * allChannels) + firstChannel, channels);
            }

            firstChannel += channels;
        }

        return joined;
    }

    /// <param name="edgesOf">In the order of <see cref="Side"/>.</param>
    private ChipTable TableOf(int channels, Headway headway, Func<int, short[][]> edgesOf)
    {
        var edges = Enumerable.Repeat<short[]>([], _chips.Sizes.Poses.Count * 4).ToArray();
        foreach (var (pose, described) in _ink.Poses.Zip(headway.Through(_ink.Poses, edgesOf)))
        {
            described.CopyTo(edges, ChipTable.EdgeIndex(pose, Side.Right));
        }

        // A bag is searched about a page at a time, so a merge has no more rivals than it would have on one page.
        var pages = Math.Max(1, (double)_chips.Chips.Count / ChipDivision.ChipsOfPage);
        var placings = _ink.Poses.Length / pages * _chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        var natsOfMerge = Math.Max(Math.Log(placings) - MergeRebate - _paper.MergeRebate, 1);
        return new ChipTable(
            _chips.Sizes,
            Array.ConvertAll(_chips.Leanings, leaning => (int)(leaning * ChipTable.Unit)),
            channels,
            edges,
            Shortlist: [],
            MergeCost: (int)(natsOfMerge * ChipTable.Unit)
        );
    }

    /// <summary>Row by row, with the channels of every network and of the paper side by side.</summary>
    private short[] SideOf(PoseInk pose, bool isRight)
    {
        var rows = pose.Sides.Height / ChipSet.PixelsOfRow;
        short[][] parts =
        [
            .. _ofSides.Select(reader => reader.Describe(pose.Sides, isRight, reader.Rim)),
            Whole(_paper.OfSide(pose.Chip, rows, isRight), 1),
        ];
        return SideBySide(parts, rows);
    }

    private short[] EndOf(PoseInk pose, bool isFoot) =>
        [
            .. _ofEnds.SelectMany(reader => reader.Describe(pose.Ends, isFoot)),
            .. Whole([.. _tears.Describe(pose.Chip, isFoot), .. _paper.OfEnd(pose.Chip, isFoot)], 1),
        ];

    /// <param name="Rim">The pixels along a long edge that it passes over.</param>
    private sealed record Reader(JoinNetwork Network, float Weight, int Rim = 0)
    {
        public int Channels => Network.View.Outputs;

        public short[] Describe(InkSums ink, bool isRight, int inset = 0) =>
            Whole(Network.Describe(ink, isRight, inset), Weight);
    }
}
