using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>
/// Makes the long edges of a bag compete on equal terms. Dense print in a common font fits hundreds of strangers well,
/// and faint print fits even its true neighbour poorly. Left so, the strong edges would take strangers and starve the
/// weak ones. So each edge is tried against a sample of chips, and loses or gains what its luckiest strangers score
/// beyond the usual.
/// </summary>
internal static class Handicaps
{
    /// <summary>
    /// About a page of chips. Its size does not grow with the bag, and so the work grows only as the bag does.
    /// </summary>
    private const int Sampled = 384;

    /// <summary>An edge's best fits in the sample may be its true neighbours. The next few tell its luck.</summary>
    private const int MayBeTrue = 2;
    private const int Lucky = 4;

    /// <summary>
    /// In nats: what those strangers score once the handicaps are in. It is a little less than a merge costs.
    /// </summary>
    private const float UsualLuck = 7.5f;

    /// <summary>One channel for each edge's handicap. The other edge has a constant there.</summary>
    private const int AddedChannels = 2;

    /// <summary>
    /// That constant. It is less than one, which leaves finer steps for the handicap of a single row.
    /// </summary>
    private const short Constant = ChipTable.EdgeScale / 8;

    /// <summary>The number that makes one nat when it meets the constant.</summary>
    private const int StepsOfNat = ChipTable.EdgeScale * ChipTable.EdgeScale / Constant;

    /// <summary>
    /// The same table, with the handicaps as further channels of the long edges. They count among those of the ink, or
    /// an edge would pay twice for fitting everything: here, and in the discount for sameness.
    /// </summary>
    public static ChipTable AddedTo(ChipTable table, Roll roll, Stages stages)
    {
        var edges = table.Edges.ToArray();
        foreach (var (pose, luck) in LuckOfPoses(table, roll, stages))
        {
            edges[ChipTable.EdgeIndex(pose, Side.Right)] = Handicapped(table, pose, Side.Right, luck.OfRight);
            edges[ChipTable.EdgeIndex(pose, Side.Left)] = Handicapped(table, pose, Side.Left, luck.OfLeft);
        }

        return table with
        {
            Channels = table.Channels + AddedChannels,
            InkChannels = table.InkChannels + AddedChannels,
            Edges = edges,
        };
    }

    private static Dictionary<int, Luck> LuckOfPoses(ChipTable table, Roll roll, Stages stages)
    {
        var stage = stages.Open("luck");
        string KeyOf(int pose) => $"{roll.Keys[table.Poses.ShredOf(pose)]} {table.Poses.TurnOf(pose)}";
        var known = table.DescribedPoses().ToDictionary(pose => pose, pose => stage.Find<Luck>(KeyOf(pose)));
        int[] untried = [.. known.Keys.Where(pose => known[pose] is null)];
        var sample = table.DescribedPoses(roll.OfBasis).Evenly(Sampled);
        IEnumerable<ScoredJoin> Fits(int[] firsts, int[] seconds) =>
            new Shortlister(table, (firsts, seconds))
                .Scored(new OwnCores(stages.Headway), stages.Interrupt)
                .Where(fit => fit.Join.Side == Side.Right);
        var ofRights = Fits(untried, sample).ToLookup(fit => fit.Join.Pose, fit => fit.Score);
        var ofLefts = Fits(sample, untried).ToLookup(fit => fit.Join.Other, fit => fit.Score);
        static float LuckIn(IEnumerable<float> bestFirst) =>
            bestFirst.Skip(MayBeTrue).Take(Lucky).DefaultIfEmpty().Average();
        Luck Tried(int pose) =>
            stage.ResultFor(KeyOf(pose), () => new Luck(LuckIn(ofRights[pose]), LuckIn(ofLefts[pose])));
        return known.ToDictionary(pose => pose.Key, pose => pose.Value ?? Tried(pose.Key));
    }

    private static short[] Handicapped(ChipTable table, int pose, Side side, float luck)
    {
        var edge = table.EdgeOf(pose, side);
        var (channels, inks) = (table.Channels, table.InkChannels);
        var rows = edge.Length / channels;
        var excess = luck - UsualLuck;

        // Each of a join's two edges bears half. A short chip scores little for want of rows, and gains only for those
        // it has.
        var shareOfWhole = (float)rows * ChipSizes.StepsOfRow / table.Sizes.Pitch;
        var handicap = excess / 2 * (excess > 0 ? 1 : shareOfWhole);
        var shares = SharesOfRows(edge, channels);
        var handicapped = new short[rows * (channels + AddedChannels)];
        for (var row = 0; row < rows; row++)
        {
            var numbers = handicapped.AsSpan(row * (channels + AddedChannels));
            var described = edge.AsSpan(row * channels, channels);
            var own = short.CreateSaturating(MathF.Round(-handicap * shares[row] * StepsOfNat));
            described[..inks].CopyTo(numbers);
            (numbers[inks], numbers[inks + 1]) = side == Side.Right ? (own, Constant) : (Constant, own);
            described[inks..].CopyTo(numbers[(inks + AddedChannels)..]);
        }

        return handicapped;
    }

    /// <summary>
    /// A row's share of the handicap follows the length of its description, which is greatest where it has ink.
    /// </summary>
    private static float[] SharesOfRows(short[] edge, int channels)
    {
        var lengths = new float[edge.Length / channels];
        for (var row = 0; row < lengths.Length; row++)
        {
            var numbers = edge.AsSpan(row * channels, channels);
            lengths[row] = MathF.Sqrt(Math.Max(EdgeProduct.Of(numbers, numbers), 1));
        }

        var total = lengths.Sum();
        return Array.ConvertAll(lengths, length => length / total);
    }

    /// <summary>In nats: what the luckiest strangers score at the long edges of a pose.</summary>
    private sealed record Luck(float OfRight, float OfLeft) : IKept<Luck>
    {
        public static Luck Read(BinaryReader reader) => new(reader.ReadSingle(), reader.ReadSingle());

        public void Write(BinaryWriter writer)
        {
            writer.Write(OfRight);
            writer.Write(OfLeft);
        }
    }
}
