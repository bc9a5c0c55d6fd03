using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Engine.Surveying;

/// <summary>
/// Makes dark ink on light paper of every shred, for scoring alone. On dark or strongly coloured paper, ink is whatever
/// differs from the paper. A dark banner or picture on a white page is left alone: many shreds show both it and white
/// paper.
/// </summary>
internal static class Grounds
{
    /// <summary>Paper that is no darker than this is read by its brightness.</summary>
    private const int LightPaper = 140;

    /// <summary>Colours that are no further apart than this are one paper.</summary>
    private const int Alike = 40;

    /// <summary>A page of dark paper makes at least so many shreds, or that share of a small bag.</summary>
    private const int Many = 16;
    private const double ShareOfSmallBag = 0.2;

    /// <summary>A shred is sampled in so many blocks along each side, each at so many points along each side.</summary>
    private const int Blocks = 3;
    private const int Points = 8;

    /// <returns>Each scan's picture in grey, by its name.</returns>
    public static Dictionary<string, GreyImage> GreysOf(IReadOnlyList<Scan> scans, Survey survey) =>
        scans
            .Zip(Of(scans, scan => scan.Kept, survey))
            .AsParallel()
            .ToDictionary(scan => scan.First.Name, scan => GreyOf(scan.First.Picture, scan.Second));

    /// <summary>For each scan, the colour of its paper if that is dark.</summary>
    public static Colour?[] Of(IReadOnlyList<Scan> scans, Func<Scan, KeptPicture> pictureOf, Survey survey)
    {
        var blocks = survey.Stages.Run("grounds", scans, scan => scan.Key, scan => Sampled(pictureOf(scan).Open()));
        var grounds = DarkGroundsOf(Array.ConvertAll(blocks, sampled => sampled.Colours));
        survey.NoteTreated(
            scans.Where((_, index) => grounds[index] is not null),
            "read as print on dark or coloured paper"
        );
        return grounds;
    }

    /// <summary>Whatever its paper.</summary>
    public static GreyImage BrightnessOf(Picture picture) => new(picture.Width, picture.Height, picture.InGrey().Bytes);

    public static GreyImage GreyOf(Picture page) => GreyOf(page, DarkGroundsOf([Sampled(page).Colours])[0]);

    public static GreyImage GreyOf(Picture picture, Colour? ground)
    {
        if (ground is not { } paper)
        {
            return BrightnessOf(picture);
        }

        var most = Math.Max(DistanceOf(paper, Colour.White), DistanceOf(paper, default));
        Colour InkAt(int x, int y)
        {
            var grey = (byte)(255 - Math.Min(255, 255 * DistanceOf(picture[x, y], paper) / most));
            return new Colour(grey, grey, grey);
        }
        return BrightnessOf(Picture.Drawn(picture.Width, picture.Height, isGrey: true, InkAt));
    }

    private static Colour?[] DarkGroundsOf(Colour?[][] blocks)
    {
        var grounds = Array.ConvertAll(blocks, DarkGroundOf);
        static (int, int, int) Coarsely(Colour colour) =>
            (colour.Red / Alike, colour.Green / Alike, colour.Blue / Alike);
        foreach (var kind in grounds.OfType<Colour>().DistinctBy(Coarsely).ToArray())
        {
            bool IsOfKind(Colour? colour) => colour is { } some && DistanceOf(some, kind) <= Alike;
            var members = grounds.Count(IsOfKind);
            var straddlers = blocks.Count(shred =>
                shred.Any(IsOfKind) && shred.Count(block => block?.Grey > LightPaper) >= Blocks
            );
            if (members < Math.Min(Many, ShareOfSmallBag * blocks.Length) || 4 * straddlers > members)
            {
                grounds = Array.ConvertAll(grounds, ground => IsOfKind(ground) ? null : ground);
            }
        }

        return grounds;
    }

    /// <summary>The dark colour that nearly all blocks have, if any.</summary>
    private static Colour? DarkGroundOf(Colour?[] blocks)
    {
        var dark = blocks
            .OfType<Colour>()
            .Where(colour => colour.Grey <= LightPaper)
            .OrderBy(colour => colour.Grey)
            .ToArray();
        var middle = dark.ElementAtOrDefault(dark.Length / 2);
        return dark.Count(colour => DistanceOf(colour, middle) <= Alike) > blocks.Length - Blocks ? middle : null;
    }

    private static Sample Sampled(Picture picture)
    {
        Colour? GroundOf(int block)
        {
            const int Steps = Blocks * Points;
            Colour At(int point) =>
                picture[
                    ((block % Blocks * Points) + (point % Points)) * picture.Width / Steps,
                    ((block / Blocks * Points) + (point / Points)) * picture.Height / Steps
                ];
            var colours = Enumerable.Range(0, Points * Points).Select(At).ToArray();
            var middle = Colour.Among(colours);
            return 2 * colours.Count(colour => DistanceOf(colour, middle) <= Alike) > colours.Length ? middle : null;
        }

        return new Sample([.. Enumerable.Range(0, Blocks * Blocks).Select(GroundOf)]);
    }

    private static int DistanceOf(Colour one, Colour other) =>
        Math.Max(
            Math.Abs(one.Red - other.Red),
            Math.Max(Math.Abs(one.Green - other.Green), Math.Abs(one.Blue - other.Blue))
        );

    /// <param name="Colours">For each block, the colour that most of it has; null if there is none.</param>
    private sealed record Sample(Colour?[] Colours) : IKept<Sample>
    {
        public static Sample Read(BinaryReader reader) =>
            new([.. Enumerable.Range(0, Blocks * Blocks).Select(_ => reader.ReadOptional<Colour>())]);

        public void Write(BinaryWriter writer) => Array.ForEach(Colours, writer.WriteOptional);
    }
}
