using System.Runtime.InteropServices;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Tables;

/// <summary>
/// The table of chips as it goes to the nodes and into a checkpoint. docs/files.md describes the format.
/// </summary>
internal static class ChipTableFile
{
    /// <summary>No length or offset is greater. It is what the memory of fits has room for.</summary>
    public const int MostSteps = 8000;

    public const int First = 2;
    public const int WithPaperChannels = 3;
    public const int WithCorrections = 4;
    public const int WithShreddersAndSides = 5;

    private const int NumbersOfJoin = 4;

    /// <summary>A grid's table starts with its number of shreds, which is never as large as this reads.</summary>
    private static ReadOnlySpan<byte> Mark => "CHIP"u8;

    /// <summary>Leaves the stream where it was.</summary>
    public static bool Starts(Stream stream)
    {
        Span<byte> start = stackalloc byte[Mark.Length];
        var read = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position -= read;
        return start.SequenceEqual(Mark);
    }

    /// <summary>The oldest version of the checkpoint that can hold a table.</summary>
    public static int VersionFor(ChipTable table) =>
        table switch
        {
            { LongestStrip: > 0 } or { Poses.TwoSided: true } or { Sizes.Shredders.Length: > 1 } =>
                WithShreddersAndSides,
            { Corrections.Length: > 0 } or { StepsOfSheet: > 0 } => WithCorrections,
            _ => table.InkChannels < table.Channels ? WithPaperChannels : First,
        };

    public static void Write(BinaryWriter writer, ChipTable table, IReadOnlyList<Pin> pins)
    {
        void WriteList(ReadOnlySpan<int> numbers) => writer.WriteList(numbers);
        void WriteJoins(Join[] joins)
        {
            writer.Write(joins.Length * NumbersOfJoin);
            Array.ForEach(joins, join =>
                writer.Write(MemoryMarshal.AsBytes<int>([join.Pose, (int)join.Side, join.Other, join.Offset]))
            );
        }

        writer.Write(Mark);
        writer.Write(table.Sizes.Step);
        var (version, commonest) = (VersionFor(table), table.Sizes.Shredders[0]);
        int[] extras = version switch
        {
            First => [],
            WithPaperChannels => [table.InkChannels],
            WithCorrections when table.StepsOfSheet == 0 => [table.InkChannels, version],
            WithCorrections => [table.InkChannels, version, table.StepsOfSheet],
            _ => [table.InkChannels, version, table.StepsOfSheet, table.Poses.TwoSided ? 2 : 1, table.LongestStrip],
        };
        var waysUp = table.Poses.AnyOrientation ? 2 : 1;
        WriteList([waysUp, commonest.Pitch, commonest.Width, table.Channels, table.MergeCost, .. extras]);
        WriteList(table.Sizes.Lengths);
        WriteList(table.Leanings);
        WriteJoins(table.Shortlist);
        WriteJoins([.. pins.Where(pin => pin.Keep).Select(pin => pin.Join)]);
        WriteJoins([.. pins.Where(pin => !pin.Keep).Select(pin => pin.Join)]);
        if (version >= WithCorrections)
        {
            WriteJoins(Array.ConvertAll(table.Corrections, correction => correction.Join));
            WriteList(Array.ConvertAll(table.Corrections, correction => correction.Gain));
        }

        if (version >= WithShreddersAndSides)
        {
            writer.WriteList<int>([
                .. table.Sizes.Shredders[1..].SelectMany(whole => new[] { whole.Pitch, whole.Width }),
            ]);
            WriteList(table.Sizes.Makers);
        }

        WriteList(Array.ConvertAll(table.Edges, edge => edge.Length));
        Array.ForEach(table.Edges, edge => writer.Write(MemoryMarshal.AsBytes(edge.AsSpan())));
    }

    /// <exception cref="InvalidDataException">Anything is out of range.</exception>
    public static (ChipTable Table, Pin[] Pins) Read(BinaryReader reader)
    {
        int[] ReadList() => reader.ReadList<int>();
        Require(reader.ReadBytes(Mark.Length).AsSpan().SequenceEqual(Mark));
        var step = reader.ReadSingle();
        var header = ReadList();
        if (header is not [(1 or 2) and var waysUp, var pitch, var width, var channels, var mergeCost, .. var extras])
        {
            throw new InvalidDataException("The cost table's header is out of range.");
        }

        Require(step is > 0 and < MostSteps && channels > 0);
        Require(
            extras
                is []
                    or [_]
                    or [_, WithCorrections]
                    or [_, WithCorrections, > 0]
                    or [_, WithShreddersAndSides, >= 0, 1 or 2, >= 0]
        );
        var version = extras.ElementAtOrDefault(1);
        var (lengths, leanings) = (ReadList(), ReadList());
        var poses = new PoseSet(lengths.Length, AnyOrientation: waysUp == 2, TwoSided: extras is [_, _, _, 2, _]);
        Require(
            poses.Shreds > 0
                && poses.Count <= 2 * ChipTable.MostChips
                && poses.Shreds <= ChipTable.MostChips
                && leanings.Length == poses.Shreds
        );
        Require(!lengths.AsSpan().ContainsAnyExceptInRange(1, MostSteps));
        var shortlist = JoinsOf(ReadList(), poses);
        var kept = JoinsOf(ReadList(), poses);
        var forbidden = JoinsOf(ReadList(), poses);

        var inkChannels = extras is [var counted, ..] ? counted : channels;
        Require(inkChannels > 0 && inkChannels <= channels);
        var corrections = version >= WithCorrections ? CorrectionsOf(JoinsOf(ReadList(), poses), ReadList()) : [];
        var (further, makers) =
            version >= WithShreddersAndSides ? (ReadList(), ReadList()) : ([], new int[poses.Shreds]);
        var shredders = ShreddersOf([pitch, width, .. further]);
        Require(makers.Length == poses.Shreds && !makers.AsSpan().ContainsAnyExceptInRange(0, shredders.Length - 1));
        var edges = ReadEdges(reader, ReadList(), poses, channels);
        var sizes = new ChipSizes(poses, lengths, shredders, makers, step);
        var table = new ChipTable(sizes, leanings, channels, edges, shortlist, mergeCost)
        {
            InkChannels = inkChannels,
            Corrections = corrections,
            StepsOfSheet = extras.ElementAtOrDefault(2),
            LongestStrip = extras.ElementAtOrDefault(4),
        };
        var pins = kept.Select(join => new Pin(join, keep: true))
            .Concat(forbidden.Select(join => new Pin(join, keep: false)));
        return (table, [.. pins]);
    }

    private static WholeChip[] ShreddersOf(int[] numbers)
    {
        Require(numbers.Length % 2 == 0 && numbers.Length <= 2 * ChipSizes.MostShredders);
        Require(!numbers.AsSpan().ContainsAnyExceptInRange(1, MostSteps));
        return [.. numbers.Chunk(2).Select(pair => new WholeChip(Width: pair[1], Pitch: pair[0]))];
    }

    private static Correction[] CorrectionsOf(Join[] joins, int[] gains)
    {
        Require(joins.Length == gains.Length && joins.All(join => join.Side.IsForward));
        Require(!gains.AsSpan().ContainsAnyExceptInRange(-Correction.MostGain, Correction.MostGain));
        return [.. joins.Zip(gains, (join, gain) => new Correction(join, gain))];
    }

    private static Join[] JoinsOf(int[] numbers, PoseSet poses)
    {
        Require(numbers.Length % NumbersOfJoin == 0);
        var joins = numbers
            .Chunk(NumbersOfJoin)
            .Select(join => new Join(join[0], (Side)join[1], join[2], join[3]))
            .ToArray();
        Require(
            joins.All(join =>
                (uint)join.Pose < poses.Count && (uint)join.Other < poses.Count && Enum.IsDefined(join.Side)
            )
        );
        Require(joins.All(join => join.Offset is >= -MostSteps and <= MostSteps));
        return joins;
    }

    private static short[][] ReadEdges(BinaryReader reader, int[] lengths, PoseSet poses, int channels)
    {
        Require(lengths.Length == poses.Count * 4 && lengths.All(length => length >= 0));
        Require(
            lengths.Sum(length => (long)length) * sizeof(short) == reader.BaseStream.Length - reader.BaseStream.Position
        );
        var ofAxes = lengths
            .Index()
            .Where(edge => edge.Item > 0)
            .ToLookup(edge => ((Side)(edge.Index % 4)).Axis, edge => edge.Item);
        Require(
            ofAxes[Axis.Across].All(length => length % (2L * channels) == 0)
                && ofAxes[Axis.Down].Distinct().Count() <= 1
        );
        var edges = Array.ConvertAll(lengths, length => new short[length]);
        Array.ForEach(edges, edge => reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(edge.AsSpan())));
        return edges;
    }

    private static void Require(bool isInRange)
    {
        if (!isInRange)
        {
            throw new InvalidDataException("The cost table's lists are out of range.");
        }
    }
}
