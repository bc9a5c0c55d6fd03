using System.Runtime.CompilerServices;
using IslandGA.Core.Keeping;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>A piece of paper that has been stood upright and measured, but is still bent.</summary>
internal sealed record UprightScrap(Scrap Scrap, Course Course) : IOfCase
{
    public string Key => Scrap.Key;

    public bool IsAddition => Scrap.IsAddition;

    public float Width => Course.Width;

    public int Length => Course.Length;

    /// <summary>Its course with the other side upright.</summary>
    public Course QuarterTurned() =>
        Course.Of(PaperAt(Course.Tilt + (Course.Tilt > Math.PI / 4 ? -Math.PI / 2 : Math.PI / 2)));

    /// <summary>Moves each row as a whole, so that the midline is straight.</summary>
    /// <param name="width">Of its strip.</param>
    public Chip Unbent(int width)
    {
        var paper = PaperAt(Course.Tilt);
        var margin = Math.Max(0, (int)MathF.Round(Course.Reach - (width / 2f))) + Chip.Bleed;
        var picture = new Picture(
            width + (2 * margin),
            Math.Max(1, Math.Min(Course.End, paper.Height) - Course.First),
            paper.IsGrey
        );
        var shares = new byte[picture.Width * picture.Height];
        var hasColour = new bool[shares.Length];
        for (var y = 0; y < picture.Height; y++)
        {
            var row = (y * picture.Width)..((y + 1) * picture.Width);
            var start = Course.Midline[Course.First + y] - ((picture.Width - 1) / 2f);
            paper.CopyRow(start, Course.First + y, picture, y, shares.AsSpan(row), hasColour.AsSpan(row));
        }

        FillIn(picture, hasColour);
        picture.Outline = Mask.OfShares(picture.Width, picture.Height, shares);
        var centre = (picture.Width / 2.0) + ((paper.Width - 1) / 2.0) - Course.Midline[paper.Height / 2];
        var origin = new Position(centre, (paper.Height / 2.0) - Course.First, -double.RadiansToDegrees(paper.Tilt));
        return new Chip(picture, OutlineTracer.Trace(picture.Outline, width), origin);
    }

    /// <summary>Pixels without a colour get the nearest one within the bleed, or else that of plain paper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillIn(Picture picture, bool[] hasColour)
    {
        var (width, height) = (picture.Width, picture.Height);
        var plain = picture.Paper((x, y) => hasColour[(y * width) + x]);
        bool Has(int x, int y) => (uint)x < width && (uint)y < height && hasColour[(y * width) + x];
        Colour NearestTo(int x, int y)
        {
            var (inwards, downwards) = (2 * x < width ? 1 : -1, 2 * y < height ? 1 : -1);
            for (var distance = 1; distance <= Chip.Bleed; distance++)
            {
                if (Has(x + (inwards * distance), y))
                {
                    return picture[x + (inwards * distance), y];
                }

                if (Has(x, y + (downwards * distance)))
                {
                    return picture[x, y + (downwards * distance)];
                }
            }

            return plain;
        }

        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                if (!hasColour[(y * width) + x])
                {
                    picture[x, y] = NearestTo(x, y);
                }
            }
        }
    }

    private TurnedPaper PaperAt(double tilt)
    {
        var (picture, paper) = Scrap.Open();
        return new TurnedPaper(picture, paper, tilt);
    }
}
