namespace IslandGA.Imaging.Sheets;

/// <summary>An unbroken stretch of paper on a line.</summary>
internal readonly record struct PixelRun(int Start, int Length)
{
    public static IEnumerable<PixelRun> AllIn(int length, Func<int, bool> isPaper)
    {
        var start = 0;
        for (var at = 0; at <= length; at++)
        {
            if (at == length || !isPaper(at))
            {
                if (at > start)
                {
                    yield return new PixelRun(start, at - start);
                }

                start = at + 1;
            }
        }
    }
}
