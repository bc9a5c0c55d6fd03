namespace IslandGA.Imaging;

/// <summary>Runs over the rows of a picture.</summary>
internal static class Rows
{
    /// <summary>
    /// Shreds are smaller than this. They are worked on side by side already, so only sheets and pages use all cores.
    /// </summary>
    private const int LargePicture = 2_000_000;

    public static void ForEach(int width, int height, Action<int> atRow)
    {
        if ((long)width * height >= LargePicture)
        {
            Parallel.For(0, height, atRow);
            return;
        }

        for (var y = 0; y < height; y++)
        {
            atRow(y);
        }
    }
}
