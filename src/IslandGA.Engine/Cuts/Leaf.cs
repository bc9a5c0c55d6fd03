using IslandGA.Core.Chips.Composing;

namespace IslandGA.Engine.Cuts;

/// <summary>A patch of chips as a piece of paper, with its front and any back.</summary>
/// <param name="Faces">The front first.</param>
internal sealed record Leaf(ChipBag Bag, ChipFace[] Faces)
{
    public ChipFace Front => Faces[0];

    public SitedChip[] Chips => Front.Found.Chips;

    public int Size => Chips.Length;

    public IEnumerable<int> Shreds => Chips.Select(chip => Bag.Poses.ShredOf(chip.Pose));

    /// <summary>In square pixels.</summary>
    public double Area => Front.Found.Bulk.Steps * Bag.Sizes.Step * Bag.WidthOf(Chips[0].Pose);

    /// <param name="patches">The largest first.</param>
    /// <param name="usual">The stance of a larger one, if there is any.</param>
    public static Leaf[] AllOf(ChipBag bag, Patch[] patches, int? usual)
    {
        var first = Of(bag, patches[0], usual);
        usual ??= first.Front.Stance;
        return [first, .. patches[1..].AsParallel().AsOrdered().Select(patch => Of(bag, patch, usual))];
    }

    public Leaf Under(Bearings bearings) => new(Bag, Array.ConvertAll(Faces, face => face.Under(bearings)));

    /// <summary>The front is the side on which more chips have ink.</summary>
    private static Leaf Of(ChipBag bag, Patch patch, int? usual)
    {
        var sides = Enumerable
            .Range(0, bag.Sides)
            .Select(side => patch.Turned(bag.Poses.TurnFor(upsideDown: false, turnedOver: side == 1)));
        var frontFirst = sides.OrderByDescending(side =>
            side.Chips.Count(chip => bag.Chips.HasInk(bag.ScanOf(chip.Pose)))
        );
        return new Leaf(bag, [.. frontFirst.Select(side => new ChipFace(bag, side, usual))]);
    }
}
