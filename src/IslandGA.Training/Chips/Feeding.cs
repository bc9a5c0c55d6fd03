using IslandGA.Core;
using IslandGA.Imaging;
using IslandGA.Imaging.Shredding;
using IslandGA.Scoring;
using IslandGA.Training.Practice;

namespace IslandGA.Training.Chips;

/// <summary>A page that has gone through a random shredder and a random scanner.</summary>
/// <param name="Chips">Strip by strip, each from the top down, and where each one's centre lay.</param>
/// <param name="Quarters">The clockwise quarter turns that the page had made.</param>
/// <param name="IsWorn">False if a program has cut it.</param>
internal sealed record Feeding((Picture Picture, Position Centre)[] Chips, int Width, int Quarters, bool IsWorn)
{
    private const float MillimetresOfPage = 210;

    /// <summary>The shares of pages that go in sideways, and that go in crookedly.</summary>
    private const double Sideways = 0.1;
    private const double Crooked = 0.1;

    /// <summary>
    /// The shares of pages that a program cuts, and whose strips are cropped straight after scanning.
    /// </summary>
    private const double Clean = 0.08;
    private const double Trimmed = 0.3;

    public static Feeding Of(GreyImage page, Rng random)
    {
        var aged = Ageing.Handled(Ageing.Aged(page, random), random);
        var picture = new Picture(aged.Width, aged.Height, isGrey: true);
        aged.Pixels.CopyTo(picture.Bytes, 0);
        var quarters = random.Chance(Sideways) ? 1 : 0;
        picture = quarters == 1 ? picture.QuarterTurned() : picture;
        picture = random.Chance(Crooked) ? Slanted(picture, random.Between(-12, 12)) : picture;

        var (across, along) = AnySize(random);
        var pixelsOfMillimetre = page.Width / MillimetresOfPage;
        var (width, length) = ((int)(across * pixelsOfMillimetre), (int)(along * pixelsOfMillimetre));
        if (random.Chance(Clean))
        {
            return new([.. new ChipShredder(width, length, new Damage(), random).Cut(picture)], width, quarters, false);
        }

        var scanner = new Damage { Noise = random.Next(8), Shade = random.Between(0, 0.2f) };
        var shredder = new TearingShredder(
            width,
            length,
            AnyRoughness(across, random),
            Tooth.Any(random),
            scanner,
            random
        );
        return new([.. shredder.Cut(picture)], width, quarters, IsWorn: true);
    }

    /// <summary>In millimetres. Most shredders make chips of about 4 by 40.</summary>
    private static (float Width, float Length) AnySize(Rng random) =>
        random.NextFraction() switch
        {
            < 0.52f => (random.Between(3.4f, 4.8f), random.Between(24, 46)),
            < 0.67f => (random.Between(3.4f, 4.8f), random.Between(12, 20)),
            < 0.77f => (random.Between(2, 3), random.Between(14, 24)),
            _ => (random.Between(4.8f, 7.5f), random.Between(28, 48)),
        };

    /// <summary>Paper tears alike whatever the width of the strips, so wide ones are smoother for their size.</summary>
    private static Roughness AnyRoughness(float millimetres, Rng random)
    {
        const float UsualMillimetres = 4;
        var factor = MathF.Sqrt(UsualMillimetres / millimetres) * MathF.Exp(random.Between(-0.55f, 0.4f));
        var isTrimmed = random.Chance(Trimmed);
        return new Roughness().Varied(random).Times(factor) with
        {
            IsTrimmed = isTrimmed,
            ShowsNeighbours = isTrimmed && random.Chance(0.5),
            IsHardEdged = random.Chance(0.5),
        };
    }

    private static Picture Slanted(Picture page, float degrees)
    {
        var (sin, cos) = MathF.SinCos(float.DegreesToRadians(degrees));
        return Picture.Drawn(page.Width, page.Height, isGrey: true, (x, y) =>
        {
            var (right, down) = (x - (page.Width / 2f), y - (page.Height / 2f));
            return page.Between(
                (page.Width / 2f) + (right * cos) + (down * sin),
                (page.Height / 2f) + (down * cos) - (right * sin)
            );
        });
    }
}
