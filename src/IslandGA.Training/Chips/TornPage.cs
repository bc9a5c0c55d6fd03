using IslandGA.Core;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;

namespace IslandGA.Training.Chips;

/// <summary>A chip's four edges as the networks see them, and where it lay.</summary>
/// <param name="Middle">Its height on the page, in the networks' pixels.</param>
/// <param name="Left">The right edge of the chip upside down.</param>
/// <param name="Head">The foot of the chip upside down.</param>
internal sealed record KnownChip(
    int Strip,
    float Middle,
    EdgeImage Right,
    EdgeImage Left,
    EdgeImage Foot,
    EdgeImage Head
)
{
    /// <summary>In the networks' pixels.</summary>
    public int Length => Right.Length - (2 * EdgeShape.OfSides.Margin);

    public float Top => Middle - (Length / 2f);

    public float Bottom => Middle + (Length / 2f);
}

/// <summary>Two chips that were torn from each other: the one on the left, or above, and the other.</summary>
internal sealed record TrueJoin(KnownChip First, KnownChip Second)
{
    /// <summary>Of the stretch that two chips side by side have in common.</summary>
    public float Top { get; } = Math.Max(First.Top, Second.Top);

    public float Bottom { get; } = Math.Min(First.Bottom, Second.Bottom);

    public Facing Facing =>
        new(EdgeShape.OfSides.RimOf(First.Right), EdgeShape.OfSides.RimOf(Second.Left), Second.Middle - First.Middle);
}

/// <summary>The chips of one page, taken through the same steps as a user's.</summary>
/// <param name="Chips">Strip by strip, each from the top down.</param>
/// <param name="Quarters">The clockwise quarter turns of its text.</param>
internal sealed record TornPage(KnownChip[] Chips, int Quarters)
{
    /// <summary>The scale is varied by up to this factor, so that no print has a size of its own.</summary>
    private const float Zoom = 1.2f;

    public TrueJoin[] Sides { get; } = SidesOf(Chips);

    public TrueJoin[] Ends { get; } =
    [
        .. Chips
            .Zip(Chips.Skip(1), (upper, lower) => new TrueJoin(upper, lower))
            .Where(join => join.First.Strip == join.Second.Strip)
            .Where(join => join.Second.Top - join.First.Bottom < SideView.InkChannels),
    ];

    /// <summary>A user's chips have them gauged. Here the truth tells.</summary>
    public float[] Kinships => field ??= Kinship.Of(Array.ConvertAll(Sides, join => join.Facing));

    /// <summary>Most of its chips have so many rows, or more.</summary>
    public int UsualRows { get; } =
        (int)(Chips.Select(chip => chip.Length).UsualLength() * 0.85f / SideView.PixelsOfRow);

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
            anyOrientation: false,
            feeding.IsWorn
        );
        var scale = set.Scale * MathF.Pow(Zoom, random.Between(-0.6f, 1));
        var usualFoot = Teeth.UsualShape(set.Chips.Select(chip => chip.Outline.Foot));
        var usualHead = Teeth.UsualShape(set.Chips.Select(chip => chip.Outline.UpsideDown().Foot));
        KnownChip Known(GreyChip grey, (Chip Chip, Position Centre) lay)
        {
            var upright = grey.InkUnder(set.Tone);
            var turned = upright.UpsideDown();
            return new KnownChip(
                (int)(lay.Centre.X / feeding.Width),
                (float)(lay.Centre.Y + grey.Outline.Middle - lay.Chip.Origin.Y) / scale,
                SideView.Of(upright, scale),
                SideView.Of(turned, scale),
                EndView.Of(upright, usualFoot, scale),
                EndView.Of(turned, usualHead, scale)
            );
        }

        return new TornPage([.. set.Chips.Zip(standing, Known)], feeding.Quarters);
    }

    public TornPage UpsideDown()
    {
        static KnownChip Turned(KnownChip chip) =>
            new(-chip.Strip, -chip.Middle, chip.Left, chip.Right, chip.Head, chip.Foot);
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

    private static TrueJoin[] SidesOf(KnownChip[] chips)
    {
        var strips = chips.ToLookup(chip => chip.Strip);
        var beside = chips.SelectMany(left => strips[left.Strip + 1].Select(right => new TrueJoin(left, right)));
        return [.. beside.Where(join => join.Bottom > join.Top)];
    }
}
