using System.Runtime.CompilerServices;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Costs;

/// <summary>
/// All that the search knows of the shreds. Costs are integers, so deltas are exact and all nodes agree.
/// </summary>
/// <param name="unit">The difference in cost that makes one join e times as likely as another.</param>
public sealed class CostTable(PoseSet poses, JoinCosts across, JoinCosts down, float unit)
{
    public PoseSet Poses { get; } = poses;

    public JoinCosts Across { get; } = across;

    public JoinCosts Down { get; } = down;

    public float Unit { get; } = unit;

    public static CostTable FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return Read(reader);
    }

    public byte[] ToBytes() => Flat.Written(Write);

    /// <summary>The cost of <paramref name="other"/> lying on the given side of <paramref name="pose"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Join(int pose, Side side, int other)
    {
        var costs = side.Axis == Axis.Across ? Across : Down;
        return side.IsForward ? costs[pose, other] : costs[other, pose];
    }

    /// <summary>What a join saves against leaving both its edges beside blank paper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Gain(int pose, Side side, int other) =>
        Join(pose, side, Blank) + Join(Blank, side, other) - Join(pose, side, other) - Join(Blank, side, Blank);

    /// <summary>The sum over all pairs of touching cells, each page being surrounded by blank.</summary>
    public long CostOf(Layout layout)
    {
        var (columns, rows, pages) = layout.Format;
        long cost = 0;
        for (var line = 0; line < rows * pages; line++)
        {
            var row = layout.Cells.AsSpan(line * columns, columns);
            var above = line % rows == 0 ? [] : layout.Cells.AsSpan((line - 1) * columns, columns);
            var isLast = line % rows == rows - 1;
            var left = Blank;
            for (var column = 0; column < row.Length; column++)
            {
                var pose = row[column];
                cost +=
                    Across[left, pose]
                    + Down[above.IsEmpty ? Blank : above[column], pose]
                    + (isLast ? Down[pose, Blank] : 0);
                left = pose;
            }

            cost += Across[left, Blank];
        }

        return cost;
    }

    internal static CostTable Read(BinaryReader reader)
    {
        var poses = new PoseSet(reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean());
        var unit = reader.ReadSingle();
        if (poses.Shreds is < 1 or > PageFormat.MaxCells || !(unit > 0))
        {
            throw new InvalidDataException("The cost table's header is out of range.");
        }

        return new CostTable(poses, JoinCosts.Read(reader, poses.Count), JoinCosts.Read(reader, poses.Count), unit);
    }

    internal void Write(BinaryWriter writer)
    {
        writer.Write(Poses.Shreds);
        writer.Write(Poses.AnyOrientation);
        writer.Write(Poses.TwoSided);
        writer.Write(Unit);
        Across.Write(writer);
        Down.Write(writer);
    }
}
