using System.Text;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>How a bag was once sorted. Shreds are known by their pixels, not by their names.</summary>
/// <param name="Fingerprint">Of all the scans.</param>
/// <param name="Placed">The looks of the puzzle's shreds, two for each if they are two-sided.</param>
/// <param name="Grid">Null if the puzzle's format was only room for the pages.</param>
/// <param name="Sizes">Null unless they are chips.</param>
internal sealed record Sorting(string Fingerprint, string[] Placed, PoseSet Poses, PageFormat? Grid, ChipSizes? Sizes)
{
    public CutKind Cut => Sizes is null ? CutKind.Grid : CutKind.Chips;

    private IEnumerable<string> LooksOfShreds => Placed.Chunk(Poses.TwoSided ? 2 : 1).Select(LookOf);

    public static string FingerprintOf(IEnumerable<Scan> scans) =>
        Digest.Of(
            Encoding.ASCII.GetBytes(string.Concat(scans.Select(scan => scan.Look).Order(StringComparer.Ordinal)))
        );

    /// <summary>The scans that the puzzle knows, in its order. Null if one of them is missing.</summary>
    /// <param name="shreds">The sides of each shred.</param>
    public Scan[]? PlacedAmong(IEnumerable<Scan[]> shreds)
    {
        var unused = new Lookalikes<Scan[]>(shreds, LookOf);
        var placed = LooksOfShreds.SelectMany(unused.TakeOne).ToArray();
        return placed.Length == Poses.Shreds ? [.. placed.SelectMany(sides => sides)] : null;
    }

    /// <summary>For each of its poses, the same one among other shreds. Blank if there is no such one.</summary>
    /// <param name="placed">The sides of those, one after the other.</param>
    public int[] PosesAmong(IEnumerable<Scan> placed, PoseSet poses)
    {
        var unused = new Lookalikes<(int Index, Scan[] Sides)>(placed.Chunk(poses.TwoSided ? 2 : 1).Index(), shred =>
            LookOf(shred.Sides)
        );
        var shreds = LooksOfShreds.Select(unused.TakeOne).ToArray();
        int Now(int pose) =>
            shreds.ElementAtOrDefault(Poses.ShredOf(pose)) is [var (shred, _)]
            && (poses.AnyOrientation || !Poses.IsUpsideDown(pose))
                ? poses.PoseOf(shred, poses.TurnFor(Poses.IsUpsideDown(pose), Poses.IsTurnedOver(pose)))
                : PoseSet.Blank;
        return [.. Enumerable.Range(0, Poses.Count).Select(Now)];
    }

    private static string LookOf(string[] sides) => string.Join(' ', sides);

    private static string LookOf(Scan[] sides) => LookOf(Array.ConvertAll(sides, scan => scan.Look));
}

/// <summary>The way from the poses and the steps of an earlier job to those of a bag.</summary>
/// <param name="Poses">For each earlier one. Blank if it is gone.</param>
/// <param name="Stretch">The bag's steps for one of the earlier ones.</param>
internal sealed record Renumbering(int[] Poses, double Stretch)
{
    public int PoseOf(int pose) => pose == PoseSet.Blank ? pose : Poses[pose];

    public int StepsOf(int steps) => (int)Math.Round(steps * Stretch);

    public Join? JoinOf(Join join) =>
        Math.Min(PoseOf(join.Pose), PoseOf(join.Other)) == PoseSet.Blank
            ? null
            : new Join(PoseOf(join.Pose), join.Side, PoseOf(join.Other), StepsOf(join.Offset));
}
