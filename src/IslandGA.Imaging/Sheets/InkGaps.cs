using System.Numerics;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>
/// Gives strips on a black backing their large black letters back. Where a strip is lost or much too narrow for a short
/// way, and then goes on in line, the paper is taken to run through.
/// </summary>
/// <param name="width">Of a strip.</param>
internal sealed class InkGaps(BlobRows[] blobs, int width)
{
    /// <summary>In widths: the least length of a strip, and the most that a letter hides of one.</summary>
    private const int ShortestStrip = 15;
    private const int LongestGap = 4;

    /// <summary>
    /// A row that is within this share of the usual width is whole, and one under that share is hidden.
    /// </summary>
    private const double Whole = 0.12;
    private const double Hidden = 0.6;

    /// <summary>The two parts of one strip are at most so many times as long as the longest piece.</summary>
    private const double MostOfOne = 1.35;

    /// <summary>In widths: how far two rows of one strip may be out of line.</summary>
    private const float MostAside = 0.3f;

    private readonly int _longest = blobs.Select(blob => blob.Length).DefaultIfEmpty().Max();

    /// <summary>False if there was none.</summary>
    public bool FillIn(Mask paper)
    {
        if (_longest < ShortestStrip * width)
        {
            return false;
        }

        var gaps = blobs.SelectMany(blob => GapsWithin(blob).Concat(GapsBeyond(blob, paper))).ToList();
        gaps.ForEach(gap => Fill(paper, gap));
        return gaps.Count > 0;
    }

    private static void Fill(Mask paper, Gap gap)
    {
        // Half pixels leave no pinholes at any slant.
        var (along, across) = (gap.End - gap.Start, gap.Across);
        var (rows, columns) = (2 * (int)along.Length(), 2 * (int)across.Length());
        for (var row = 0; row <= rows; row++)
        {
            for (var column = 0; column <= columns; column++)
            {
                var point =
                    gap.Start + (along * row / Math.Max(rows, 1)) + (across * (((float)column / columns) - 0.5f));
                if (point.X >= 0 && point.Y >= 0 && point.X < paper.Width && point.Y < paper.Height)
                {
                    paper.Pixels[((int)point.Y * paper.Width) + (int)point.X] = true;
                }
            }
        }
    }

    private (int Along, PixelRun Run)[] WholeRowsOf(BlobRows blob) =>
        Array.FindAll(blob.Runs, row => Math.Abs(row.Run.Length - width) <= Whole * width);

    private static Vector2 MiddleOf(BlobRows blob, (int Along, PixelRun Run) row) =>
        blob.OnSheet(row.Run.Start + (row.Run.Length / 2.0), row.Along);

    private static Vector2 Across(BlobRows blob, PixelRun run) => blob.OnSheet(run.Length, 0) - blob.OnSheet(0, 0);

    private IEnumerable<Gap> GapsWithin(BlobRows blob)
    {
        var whole = WholeRowsOf(blob);
        bool HidesBetween(int first, int last) =>
            blob.Runs.Where(row => row.Along > first && row.Along < last)
                .GroupBy(row => row.Along, row => row.Run)
                .Count(runs => runs.Last().Start + runs.Last().Length - runs.First().Start < Hidden * width)
            > BlobRows.RowsOfWidth / 4;
        var gaps =
            from pair in whole.Zip(whole.Skip(1))
            let length = pair.Second.Along - pair.First.Along
            where 3 * length > width && length <= LongestGap * width
            where
                Math.Abs(pair.Second.Run.Start - pair.First.Run.Start) <= MostAside * width
                && HidesBetween(pair.First.Along, pair.Second.Along)
            select new Gap(MiddleOf(blob, pair.First), MiddleOf(blob, pair.Second), Across(blob, pair.First.Run));
        return gaps;
    }

    /// <summary>From each end of a long piece straight on, to where a shorter one is whole again.</summary>
    private IEnumerable<Gap> GapsBeyond(BlobRows blob, Mask paper)
    {
        const int RowsOfHeading = 5 * BlobRows.RowsOfWidth;
        var whole = WholeRowsOf(blob);
        if (whole.Length <= RowsOfHeading)
        {
            yield break;
        }

        foreach (
            var (last, earlier) in new[] { (whole[0], whole[RowsOfHeading]), (whole[^1], whole[^(RowsOfHeading + 1)]) }
        )
        {
            var (start, across) = (MiddleOf(blob, last), Across(blob, last.Run));
            var heading = Vector2.Normalize(start - MiddleOf(blob, earlier));
            var ahead = Enumerable.Range(1, LongestGap * width).Select(distance => start + (distance * heading));
            if (
                ahead.Where(point => IsWholeAt(paper, point, across) && GoesOn(blob, point)).Take(1).ToArray()
                is [var end]
            )
            {
                yield return new Gap(start, end, across);
            }
        }
    }

    /// <summary>Whether paper fills the strip's width there, and ends on both sides of it.</summary>
    private static bool IsWholeAt(Mask paper, Vector2 middle, Vector2 across)
    {
        bool IsPaper(float share) => middle + (share * across) is var point && paper[(int)point.X, (int)point.Y];
        const float Inside = 0.5f - (MostAside / 2);
        return IsPaper(-Inside)
            && IsPaper(0)
            && IsPaper(Inside)
            && !IsPaper(-0.5f - MostAside)
            && !IsPaper(0.5f + MostAside);
    }

    private bool GoesOn(BlobRows strip, Vector2 point) =>
        Array.Exists(blobs, other =>
            other != strip
            && other.Blob.Paper[(int)point.X - other.Blob.Area.X, (int)point.Y - other.Blob.Area.Y]
            && other.Length <= strip.Length
            && strip.Length + other.Length <= MostOfOne * _longest
        );

    /// <summary>From the middle of one whole row to that of the next.</summary>
    private readonly record struct Gap(Vector2 Start, Vector2 End, Vector2 Across);
}
