using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>
/// The stage that finds the joins worth proposing. Chips that have met in an earlier run do not meet again.
/// </summary>
internal static class Retrieval
{
    private const string Key = "shortlist";

    /// <param name="table">All of it but the shortlist.</param>
    public static Join[] ShortlistOf(ChipTable table, Roll roll, Stages stages, IWorkforce workforce)
    {
        var stage = stages.Open("candidates");
        var earlier = stage.Find<RolledList<ScoredJoin>>(Key) is { } found && roll.Continues(found.Roll) ? found : null;
        var (all, known) = (table.DescribedPoses(), table.DescribedPoses(earlier?.Roll.Shreds ?? 0));
        var added = all[known.Length..];

        var shortlister = new Shortlister(table, (added, all), (known, added));
        shortlister.Offer(earlier?.Items);
        var scored = shortlister.Scored(workforce, stages.Interrupt);
        stage.Clear();
        stage.Add(Key, new RolledList<ScoredJoin>(roll.Mark, scored));
        return Array.ConvertAll(scored, one => one.Join);
    }
}
