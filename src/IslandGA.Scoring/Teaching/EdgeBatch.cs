using IslandGA.Core;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Teaching;

/// <summary>A stretch of an edge, from one of its image's pixels on.</summary>
internal readonly record struct Crop(EdgeImage Image, int First);

/// <summary>Two crops that were torn from each other.</summary>
/// <param name="Offset">How many positions further along the second one starts.</param>
internal sealed record Example(Crop First, Crop Second, int Offset = 0);

/// <summary>
/// True joins of one page or bag, so that each has the others for rivals in the same print and with the same wear.
/// </summary>
/// <param name="Positions">Of each crop's description.</param>
/// <param name="Slides">Whether two crops may meet at any offset.</param>
/// <param name="Kinships">As in <see cref="KnownJoins"/>.</param>
/// <param name="Quarters">How the text of the first crops stands. Null if that is not learned.</param>
internal sealed record EdgeBatch(Example[] Examples, int Positions, bool Slides, float[] Kinships, int? Quarters)
{
    /// <summary>The positions of all first crops together, at most.</summary>
    public const int MostPositions = 1400;

    private const int MostEnds = 112;

    /// <summary>The share of blank stretches that are taken. There are many, and they teach only the outline.</summary>
    private const double ShareOfBlank = 0.3;

    /// <summary>
    /// Up to so many stretches are taken side by side. They share their lines of text and their rules, which makes them
    /// hard rivals.
    /// </summary>
    private const int Abreast = 16;

    private const int LeastRowsShared = 12;

    private static readonly int[] Lengths = [36, 50, 50, 70, 70, 100];

    /// <summary>
    /// The crops overlap in part, as chips do. Rivals are then often longer than the true join, and so rows cannot earn
    /// by merely being in line.
    /// </summary>
    public static EdgeBatch OfSides(KnownJoins known, Rng random)
    {
        var rows = Math.Min(Lengths[random.Next(Lengths.Length)], known.UsualRows);
        var pixels = rows * SideView.PixelsOfRow;
        var open = known.Sides.Where(join => Math.Min(join.First.Length, join.Second.Length) >= pixels).ToList();
        var examples = new List<Example>();
        while (open.Count > 0 && examples.Count < MostPositions / rows)
        {
            var leader = open[random.Next(open.Count)];
            var middle = random.Between(leader.Top, leader.Bottom);
            var abreast = open.Where(join => join == leader || (join.Top <= middle && join.Bottom >= middle)).ToArray();
            random.Shuffle(abreast.AsSpan());
            foreach (
                var join in abreast.Take(Math.Min(1 + random.Next(Abreast), (MostPositions / rows) - examples.Count))
            )
            {
                // Crops from further along the same tear might truly meet these.
                open.RemoveAll(other =>
                    other.First.Strip == join.First.Strip
                    && other.Top < join.Bottom + pixels
                    && join.Top < other.Bottom + pixels
                );
                var example = ExampleOf(join, middle, rows, random);
                var hasInk = HasInk(example.First, pixels) || HasInk(example.Second, pixels);
                if (rows - Math.Abs(example.Offset) >= LeastRowsShared && (hasInk || random.Chance(ShareOfBlank)))
                {
                    examples.Add(example);
                }
            }
        }

        return new EdgeBatch([.. examples], rows, Slides: true, known.Kinships, known.Quarters);
    }

    public static EdgeBatch OfEnds(KnownJoins known, Rng random)
    {
        var joins = known.Ends.ToArray();
        random.Shuffle(joins.AsSpan());
        var positions = joins is [var any, ..] ? EdgeShape.OfEnds.PositionsOf(any.First.Views.Foot) : 1;
        var examples = joins
            .Where(join => EdgeShape.OfEnds.PositionsOf(join.First.Views.Foot) == positions)
            .Take(Math.Min(MostEnds, MostPositions / positions))
            .Select(join => new Example(new Crop(join.First.Views.Foot, 0), new Crop(join.Second.Views.Head, 0)));
        return new EdgeBatch([.. examples], positions, Slides: false, Kinships: [], Quarters: null);
    }

    /// <param name="middle">A height on the page that both crops take in.</param>
    private static Example ExampleOf(TrueJoin join, float middle, int rows, Rng random)
    {
        var pixels = rows * SideView.PixelsOfRow;
        int StartOn(KnownChip chip) =>
            Math.Clamp((int)(middle - chip.Top - (pixels * random.Between(0.1f, 0.9f))), 0, chip.Length - pixels);
        var (first, second) = (StartOn(join.First), StartOn(join.Second));

        // The shortlist tries whole rows only, so a true join is up to a pixel out of line there as well.
        var offset = (join.Second.Top + second - join.First.Top - first) / SideView.PixelsOfRow;
        var fromFoot = join.Second.Length - pixels - second;
        return new Example(
            new Crop(join.First.Views.Right, first),
            new Crop(join.Second.Views.Left, fromFoot),
            (int)MathF.Round(offset)
        );
    }

    private static bool HasInk(Crop crop, int pixels)
    {
        const sbyte Dark = 30;
        return Enumerable
            .Range(crop.First + EdgeShape.OfSides.Margin, pixels)
            .Any(pixel =>
                crop.Image.Values.AsSpan(pixel * SideView.Channels, SideView.InkChannels)
                    .ContainsAnyInRange(Dark, sbyte.MaxValue)
            );
    }
}
