using IslandGA.Core.Keeping;
using IslandGA.Imaging;

namespace IslandGA.Engine.Surveying;

/// <summary>Decides which scans a case is calibrated on, and puts them in the order that its stages know.</summary>
internal sealed class Additions(Stages stages)
{
    /// <summary>
    /// A case is calibrated again once it has grown by more than this factor. The work that is done again for that is
    /// then less than the new shreds' own.
    /// </summary>
    private const int MostGrowth = 2;

    private const string Key = "looks";

    private readonly IStage _stage = stages.Open("basis");

    /// <summary>The basis, then what was added and placed before, and then what is new.</summary>
    /// <param name="scans">Ordered by their looks.</param>
    /// <param name="placed">The looks of the shreds in the layout that the job goes on from, if any.</param>
    public Scan[] MarkedAmong(Scan[] scans, string[]? placed)
    {
        var looks = placed is null ? null : _stage.Find<KeptTexts>(Key)?.Texts.Values;
        var basis = looks is null ? [] : Taken(scans, looks);
        if (scans.Length > MostGrowth * basis.Length)
        {
            _stage.Clear();
            _stage.Add(Key, new KeptTexts(scans.ToDictionary(scan => scan.Name, scan => scan.Look)));
            return scans;
        }

        var rest = scans.Except(basis).ToArray();
        var added = Taken(rest, placed!).Union(rest);
        return [.. scans.Intersect(basis), .. added.Select(scan => scan with { IsAddition = true })];
    }

    /// <summary>A scan for each of the looks, as far as there are any.</summary>
    private static Scan[] Taken(Scan[] scans, IEnumerable<string> looks)
    {
        var unused = new Lookalikes<Scan>(scans, scan => scan.Look);
        return [.. looks.SelectMany(unused.TakeOne)];
    }
}
