using System.Numerics;
using IslandGA.Core;
using IslandGA.Engine.Files;
using IslandGA.Imaging;

namespace IslandGA.Measuring.Marking;

/// <summary>Where a chip's found place lies against its true one.</summary>
/// <param name="Quarters">The clockwise turns by which it lies otherwise than on the true page.</param>
/// <param name="Shift">From the true place to the found one, once those are taken back.</param>
internal readonly record struct Miss(int Page, int Quarters, Complex Shift)
{
    /// <summary>
    /// For each chip that has both places. The slant by which a found page was levelled does not count.
    /// </summary>
    public static Dictionary<string, Miss> AllIn(
        IReadOnlyDictionary<string, PagePosition> found,
        IReadOnlyDictionary<string, PagePosition> truth
    )
    {
        var misses = new Dictionary<string, Miss>();
        foreach (var page in found.Where(chip => truth.ContainsKey(chip.Key)).GroupBy(chip => chip.Value.Page))
        {
            var slant = page.Select(chip =>
                    Math.IEEERemainder(chip.Value.Position.Degrees - truth[chip.Key].Position.Degrees, 90)
                )
                .Median();
            foreach (var (name, (_, position)) in page)
            {
                var meant = truth[name].Position;
                var quarters = Turns.Between(meant.Degrees, position.Degrees - slant);
                var shift = (Turns.PointOf(position) / Turns.By((90 * quarters) + slant)) - Turns.PointOf(meant);
                misses[name] = new Miss(page.Key, quarters, shift);
            }
        }

        return misses;
    }

    /// <summary>Whether the two chips lie on one page, and the same way round on it.</summary>
    public bool SharesFrameWith(Miss other) => (Page, Quarters) == (other.Page, other.Quarters);
}

/// <summary>Places as complex numbers, so that a product turns them.</summary>
internal static class Turns
{
    public static Complex PointOf(Position position) => new(position.X, position.Y);

    /// <summary>With y downwards, multiplying by this turns clockwise.</summary>
    public static Complex By(double degrees) => Complex.FromPolarCoordinates(1, double.DegreesToRadians(degrees));

    /// <summary>In whole quarters, from 0 to 3.</summary>
    public static int Between(double from, double to) => new Position(0, 0, to - from).Rotation / 90;
}
