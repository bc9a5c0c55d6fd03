using IslandGA.Core.Logging;
using IslandGA.Imaging.Sheets;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Extracting;

/// <summary>
/// Finds each sheet's back. It should follow its front, but one whose pieces clearly mirror those of another sheet is
/// taken for that one's.
/// </summary>
internal sealed class BackSides(ILogger log)
{
    /// <summary>In lengths of a piece: two scans of one sleeve fit better than this, and no others do.</summary>
    private const double SureMisfit = 0.03;

    /// <summary>Pieces that were turned over one by one must fit so many times as well to overrule the order.</summary>
    private const double Clearer = 2;

    private readonly List<(int Place, Cutting[] Cuttings)> _waiting = [];

    /// <summary>For each front and its back, the two sides of every shred.</summary>
    public IEnumerable<Cutting[][]> Paired(IEnumerable<Cutting[]> sheets)
    {
        foreach (var sheet in sheets.Index())
        {
            var front = _waiting.FindLastIndex(other => MisfitOf(other.Cuttings, sheet.Item) < SureMisfit);
            _waiting.Add(sheet);
            if (front >= 0)
            {
                yield return Take(front, _waiting.Count - 1);
            }
        }

        while (_waiting.Count > 1)
        {
            double MisfitTo(int back) =>
                MisfitOf(_waiting[0].Cuttings, _waiting[back].Cuttings) / (back == 1 ? Clearer : 1);
            yield return Take(0, Enumerable.Range(1, _waiting.Count - 1).MinBy(MisfitTo));
        }

        if (_waiting is [var single])
        {
            throw new OptionsException(
                $"Two-sided sheets need a back after each front, and {single.Cuttings[0].Sheet.Name} has none."
            );
        }
    }

    private static Piece[] PiecesOf(Cutting[] sheet) => Array.ConvertAll(sheet, cutting => cutting.Piece);

    private static double MisfitOf(Cutting[] fronts, Cutting[] backs) =>
        SidePairing.Of(PiecesOf(fronts), PiecesOf(backs)).Misfit / Math.Max(fronts.Length, backs.Length);

    private Cutting[][] Take(int first, int second)
    {
        var (front, back) = (_waiting[first], _waiting[second]);
        _waiting.RemoveAt(second);
        _waiting.RemoveAt(first);
        if (back.Place != front.Place + 1)
        {
            var (one, other) = (back.Cuttings[0].Sheet.Name, front.Cuttings[0].Sheet.Name);
            log.Warn(
                "sides",
                $"the sheets are in another order: {one} is taken as the back of {other}, whose pieces it mirrors"
            );
        }

        return SidesOf(front.Cuttings, back.Cuttings);
    }

    /// <summary>A piece without another side gets a blank one.</summary>
    private Cutting[][] SidesOf(Cutting[] fronts, Cutting[] backs)
    {
        var unpaired = fronts.Concat(backs).ToDictionary(cutting => cutting.Piece);
        var pairs = SidePairing.Of(PiecesOf(fronts), PiecesOf(backs)).Pairs;
        var shreds = new List<Cutting[]>();
        foreach (var (front, back, isUpsideDown) in pairs.OrderBy(pair => unpaired[pair.Front].Number).ToArray())
        {
            shreds.Add([unpaired[front], unpaired[back] with { IsUpsideDown = isUpsideDown }]);
            unpaired.Remove(front);
            unpaired.Remove(back);
        }

        foreach (var single in fronts.Concat(backs).Where(cutting => unpaired.ContainsKey(cutting.Piece)))
        {
            log.Warn(
                "sides",
                $"piece {single.Number} on {single.Sheet.Name} has no other side, and is written with a blank one"
            );
            shreds.Add([single, single with { Piece = single.Piece.Blank() }]);
        }

        return [.. shreds];
    }
}
