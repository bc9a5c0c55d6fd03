using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Results;

namespace IslandGA.Workbench.Asking;

/// <summary>The edges that an examiner wants to be asked about.</summary>
/// <param name="Name">Two with the same name have the same edges.</param>
/// <param name="Edges">Each in the pose that it is shown in.</param>
/// <param name="LeastWorth">Of all candidates of an edge, for it to be asked about.</param>
internal sealed record Topic(string Name, (int Pose, Side Side)[] Edges, double LeastWorth)
{
    /// <summary>That of one shred with a chance of 1 in 50. A page has hundreds of edges with less.</summary>
    private const double WorthAsking = 0.02;

    /// <summary>Who has pointed at a place wants to see whatever there is.</summary>
    private const double WorthShowing = 0.0002;

    /// <summary>Whether its edges are so few and close that one kept join may settle them all.</summary>
    public bool IsOnePlace => LeastWorth == WorthShowing;

    public static Topic Of(Page page) => new(page.Key, EdgesOf(page.File.Spots.Select(spot => spot.Pose)), WorthAsking);

    public static Topic OfLoose(IEnumerable<int> poses) => new("loose", EdgesOf(poses), WorthAsking);

    public static Topic OfShred(int pose) => new($"shred {pose}", EdgesOf([pose]), WorthShowing);

    /// <summary>
    /// The edges that face a point of a page, from no further off than a shred that is missing there.
    /// </summary>
    public static Topic OfGap(Page page, Vector2 point)
    {
        var edges =
            from spot in page.File.Spots
            let apart = Vector2.Transform(point, spot.Area.TurnBy(-spot.Slant)) - spot.Area.Middle
            let inSizes = Vector2.Abs(apart) / new Vector2(spot.Area.Width, spot.Area.Height)
            where Math.Min(inSizes.X, inSizes.Y) <= 0.5 && Math.Max(inSizes.X, inSizes.Y) <= 1.5
            let onPage = inSizes.X > inSizes.Y
                ? (apart.X > 0 ? Side.Right : Side.Left)
                : (apart.Y > 0 ? Side.Bottom : Side.Top)
            select (spot.Pose, (Side)(((int)onPage - page.Quarters + 4) % 4));
        return new Topic($"{page.Key} {point}", [.. edges], WorthShowing);
    }

    private static (int, Side)[] EdgesOf(IEnumerable<int> poses) =>
        [.. from pose in poses from side in Sides.All.ToArray() select (pose, side)];
}
