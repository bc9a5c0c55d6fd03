using IslandGA.Core.Keeping;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>Makes a bag of the kind that the scans' cut calls for.</summary>
internal static class Sorter
{
    public static Bag Sort(IReadOnlyList<Scan> scans, SolvePlan plan, Survey survey)
    {
        var unified = Unified(scans, survey);
        return (Bag?)ChipBag.IfChips(unified, plan, survey) ?? GridBag.Sorted(unified, plan, survey);
    }

    /// <summary>Null if the scans are not the ones that were sorted then.</summary>
    public static Bag? SortAgain(IReadOnlyList<Scan> scans, Sorting earlier, Survey survey)
    {
        var unified = Unified(scans, survey);
        return earlier.Sizes is { } sizes
            ? ChipBag.Restored(unified, earlier, sizes, survey)
            : GridBag.Restored(unified, earlier, survey);
    }

    private static Scan[] Unified(IReadOnlyList<Scan> scans, Survey survey)
    {
        survey.Stages = survey.Stages.Under(Basis.KeysAmong(scans));
        return Scales.Unified(scans, survey);
    }
}
