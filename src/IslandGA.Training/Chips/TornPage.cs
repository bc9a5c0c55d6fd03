using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Teaching;

namespace IslandGA.Training.Chips;

/// <summary>The chips of one page, taken through the same steps as a user's.</summary>
/// <param name="Chips">Strip by strip, each from the top down.</param>
/// <param name="Quarters">The clockwise quarter turns of its text.</param>
internal sealed record TornPage(KnownChip[] Chips, int Quarters)
{
    /// <summary>The scale is varied by up to this factor, so that no print has a size of its own.</summary>
    private const float Zoom = 1.2f;

    public KnownJoins Joins { get; } = JoinsOf(Chips, Quarters);

    public static TornPage Of(GreyImage page, Rng random)
    {
        var feeding = Feeding.Of(page, random);
        var scans = Array.ConvertAll(feeding.Chips, chip => new Scan("", chip.Picture));
        var tray = new ChipTray(Scrap.AllOf(scans));
        var standing = tray.Unbent()
            .Zip(feeding.Chips, (chip, fed) => (Chip: chip, fed.Centre))
            .Where((one, index) => tray.IsChip(index) && one.Chip.Origin.Rotation == 0)
            .ToArray();
        var set = new ChipSet(
            Array.ConvertAll(standing, one => InGrey(one.Chip)),
            new PoseSet(standing.Length),
            feeding.IsWorn
        );
        var scale = set.Scale * MathF.Pow(Zoom, random.Between(-0.6f, 1));
        var viewer = new ChipViewer(set, scale);
        KnownChip Known((Chip Chip, Position Centre) lay, int number) =>
            new(
                (int)(lay.Centre.X / feeding.Width),
                (float)(lay.Centre.Y + lay.Chip.Outline.Middle - lay.Chip.Origin.Y) / scale,
                viewer.ViewsOf(number)
            );

        return new TornPage([.. standing.Select(Known)], feeding.Quarters);
    }

    public TornPage UpsideDown()
    {
        static KnownChip Turned(KnownChip chip) =>
            new(
                -chip.Strip,
                -chip.Middle,
                new ChipViews(chip.Views.Left, chip.Views.Head, chip.Views.Right, chip.Views.Foot)
            );
        return new TornPage([.. Enumerable.Reverse(Chips).Select(Turned)], Quarters + 2);
    }

    private static GreyChip InGrey(Chip chip)
    {
        GreyImage ImageOf(byte[] pixels) => new(chip.Picture.Width, chip.Picture.Height, pixels);
        return new GreyChip(
            () => ImageOf(chip.Picture.Bytes),
            () => ImageOf(chip.Picture.Outline!.Shares()),
            chip.Outline
        );
    }

    private static KnownJoins JoinsOf(KnownChip[] chips, int quarters)
    {
        var strips = chips.ToLookup(chip => chip.Strip);
        var sides = chips
            .SelectMany(left => strips[left.Strip + 1].Select(right => new TrueJoin(left, right)))
            .Where(join => join.Bottom > join.Top)
            .ToArray();
        var ends = chips
            .Zip(chips.Skip(1), (upper, lower) => new TrueJoin(upper, lower))
            .Where(join => join.First.Strip == join.Second.Strip)
            .Where(join => join.Second.Top - join.First.Bottom < SideView.InkChannels);

        // A user's chips have their kinships gauged. Here the truth tells.
        return new KnownJoins(sides, [.. ends], Kinship.Of(Array.ConvertAll(sides, join => join.Facing)), quarters);
    }
}
