using IslandGA.Core;

namespace IslandGA.Scoring.Grids;

/// <summary>
/// The outermost columns of a real strip show the cut itself: paper whose print was rubbed off, and the blade's
/// smudges. They mislead more than they tell.
/// </summary>
internal static class Rim
{
    private const int Widest = 5;

    /// <summary>A column has faded if it has less than this share of the ink in the columns behind the rim.</summary>
    private const double Faded = 0.7;

    /// <summary>Smudges are fainter than this, and print is darker.</summary>
    private const int Smudge = 50;

    /// <param name="images">
    /// Ink of one size. The same columns are taken off all of them, in place, as a bag's are large.
    /// </param>
    public static void Remove(GreyImage[] images)
    {
        var width = images[0].Width;
        var (left, right) =
            width < 8 * Widest
                ? (0, 0)
                : (DepthOf(images, depth => depth), DepthOf(images, depth => width - 1 - depth));

        // Training allows for fading that both sides share, and cutting that off too would only widen the gap.
        var shared = Math.Min(left, right);
        Parallel.For(0, images.Length, Cores.OneThreadEach, index =>
            images[index] = images[index].Columns(left - shared, width - Math.Abs(left - right)).Wiped(Smudge)
        );
    }

    private static int DepthOf(GreyImage[] images, Func<int, int> columnAt)
    {
        int InkIn(int column) =>
            images.Sum(image => Enumerable.Range(0, image.Height).Count(y => image.Row(y)[column] > GreyImage.HalfInk));
        int[] ink = [.. Enumerable.Range(0, 2 * Widest).Select(columnAt).Select(InkIn)];
        var usual = ink[Widest..].Average();
        return 1 + Array.FindLastIndex(ink[..Widest], count => count < Faded * usual);
    }
}
