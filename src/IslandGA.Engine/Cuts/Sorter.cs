using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>Makes a bag of the kind that the scans' cut calls for.</summary>
internal static class Sorter
{
    public static Bag Sort(IReadOnlyList<Scan> scans, SolvePlan plan, Survey survey)
    {
        var unified = Scales.Unified(scans, survey);
        return (Bag?)ChipBag.IfChips(unified, plan, survey) ?? GridBag.Sorted(unified, plan, survey);
    }

    /// <summary>Null if the scans are not the ones that were sorted then.</summary>
    public static Bag? SortAgain(IReadOnlyList<Scan> scans, Sorting earlier, Survey survey)
    {
        if (Sorting.FingerprintOf(scans) != earlier.Fingerprint)
        {
            return null;
        }

        var unified = Scales.Unified(scans, survey);
        return earlier.Cut == CutKind.Chips
            ? ChipBag.Restored(unified, earlier, survey)
            : GridBag.Restored(unified, earlier, survey);
    }
}
