using IslandGA.Core.Kernels;
using IslandGA.Scoring.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>One of several equal stretches of an edge.</summary>
internal readonly record struct Stretch(int Index, int Count)
{
    public static readonly Stretch Whole = new(0, 1);

    /// <summary>The positions of this stretch that still face the other edge after a shift.</summary>
    public (int Start, int End) Of(int positions, int shift) =>
        (
            Math.Max(positions * Index / Count, -shift),
            Math.Min(positions * (Index + 1) / Count, positions - Math.Max(shift, 0))
        );
}

/// <summary>
/// One kind of evidence about which image follows which, as a log-likelihood ratio of a true join against chance.
/// </summary>
internal interface ITerm
{
    /// <summary>How many first images are scored at once.</summary>
    const int Block = RowSum.Width;

    /// <summary>
    /// Fills a row for every second image, with a column for each first image from <paramref name="first"/> on.
    /// </summary>
    /// <param name="shift">How many pixels further along its edge the second image continues the first.</param>
    /// <param name="stretch">Only fine terms are asked for less than the whole edge.</param>
    void Score(int first, int shift, Stretch stretch, Matrix scores);
}
