using IslandGA.Core;

namespace IslandGA.Imaging.Chips;

/// <summary>Sorts chips by the colour of their paper. Brightness does not count, as the light changes it.</summary>
internal static class PaperStocks
{
    /// <summary>In 255ths of the paper's brightness. Stains and the scanner change a tint by less than this.</summary>
    private const double Alike = 25;

    /// <summary>A colour that a smaller share of the chips has is a picture or a stain.</summary>
    private const double LeastShare = 0.05;
    private const int LeastChips = 8;
    private const int MostStocks = 6;

    /// <summary>So many chips are tried as the middle of a stock.</summary>
    private const int Tried = 100;

    /// <summary>
    /// For each paper, the number of its stock. Null if it is like none, and for all if there is only one.
    /// </summary>
    public static int?[] Of(Colour[] papers)
    {
        var stocks = new int?[papers.Length];
        var count = 0;
        while (count < MostStocks && Commonest(papers, stocks) is { } members)
        {
            Array.ForEach(members, member => stocks[member] = count);
            count++;
        }

        return count > 1 ? stocks : new int?[papers.Length];
    }

    /// <summary>
    /// The largest group of like papers that is well apart from all that have a stock. Null if it is too small.
    /// </summary>
    private static int[]? Commonest(Colour[] papers, int?[] stocks)
    {
        var taken = papers.Where((_, index) => stocks[index] is not null).Distinct().ToArray();
        var free = Enumerable.Range(0, papers.Length).Where(index => stocks[index] is null).ToArray();
        var middles = free.Evenly(Tried).Select(index => papers[index]);
        var largest = middles
            .Where(middle => Array.TrueForAll(taken, paper => Distance(paper, middle) > 2 * Alike))
            .Select(middle => Array.FindAll(free, index => Distance(papers[index], middle) <= Alike))
            .MaxBy(members => members.Length);
        return largest?.Length >= Math.Max(LeastChips, LeastShare * papers.Length) ? largest : null;
    }

    private static double Distance(Colour one, Colour other)
    {
        static double Tint(byte channel, Colour colour) => 255.0 * channel / Math.Max((int)colour.Grey, 1);
        return double.Hypot(Tint(one.Red, one) - Tint(other.Red, other), Tint(one.Blue, one) - Tint(other.Blue, other));
    }
}
