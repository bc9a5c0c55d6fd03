using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Puzzles;

/// <summary>Some shreds of a bag that are searched by themselves. They are numbered anew, in the same order.</summary>
internal sealed class Focus
{
    private readonly int[] _outer;

    /// <param name="shreds">Ascending.</param>
    /// <exception cref="InvalidDataException">They are not, or they do not fit the bag or the format.</exception>
    public Focus(PoseSet bag, int[] shreds, PageFormat format)
    {
        (Shreds, Format, Poses) = (shreds, format, bag with { Shreds = shreds.Length });
        var ascend = shreds.Prepend(-1).Zip(shreds.Append(bag.Shreds)).All(pair => pair.First < pair.Second);
        _outer =
            ascend && format.Holds(Poses)
                ? [.. shreds.SelectMany(shred => Enumerable.Range(bag.PoseOf(shred), bag.Turns))]
                : throw new InvalidDataException("The shreds of a focus are out of range.");
    }

    /// <summary>By their numbers in the bag.</summary>
    public int[] Shreds { get; }

    public PageFormat Format { get; }

    public PoseSet Poses { get; }

    /// <summary>Tells its keys from those of other shreds, in the archive. It is never zero.</summary>
    public ulong Scope => Shreds.Aggregate(1UL, (hash, shred) => Rng.Mix(hash + (ulong)shred)) | 1;

    public static Focus On(Layout pieces, PoseSet bag) =>
        new(bag, [.. pieces.Cells.Where(pose => pose != Blank).Select(bag.ShredOf).Order()], pieces.Format);

    /// <summary>The bag's pose for one of the focus.</summary>
    public int Outer(int pose) => pose == Blank ? Blank : _outer[pose];

    /// <summary>The focus's pose for one of the bag; blank for a shred that is not in it.</summary>
    public int Inner(int pose) => Math.Max(Array.BinarySearch(_outer, pose), Blank);

    public Join Inner(Join join) => join with { Pose = Inner(join.Pose), Other = Inner(join.Other) };

    /// <summary>Those between two of its shreds.</summary>
    public Pin[] Inner(IEnumerable<Pin> pins) =>
        [
            .. pins.Select(pin => new Pin(Inner(pin.Join), pin.Keep))
                .Where(pin => pin.Pose != Blank && pin.Other != Blank),
        ];

    public Layout Outer(Layout layout) => new(Format, Array.ConvertAll(layout.Cells, Outer)) { Sites = layout.Sites };

    public Layout Inner(Layout pieces) => new(Format, Array.ConvertAll(pieces.Cells, Inner)) { Sites = pieces.Sites };
}
