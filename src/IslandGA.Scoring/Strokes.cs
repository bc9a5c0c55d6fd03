namespace IslandGA.Scoring;

/// <summary>How coarse the writing is, which decides the scale that it is scored at.</summary>
internal static class Strokes
{
    private const int SampledImages = 100;
    private const int Dark = 128;

    /// <summary>The median length of a run of ink along a row.</summary>
    public static int UsualWidth(IEnumerable<GreyImage> ink)
    {
        var runs = new Histogram();
        foreach (var image in ink.Take(SampledImages))
        {
            var run = 0;
            foreach (var value in image.Pixels)
            {
                if (run > 0 && value < Dark)
                {
                    runs.Add([(byte)Math.Min(run, byte.MaxValue)]);
                }

                run = value < Dark ? 0 : run + 1;
            }
        }

        return runs.Total == 0 ? 1 : runs.Quantile(0.5);
    }
}
