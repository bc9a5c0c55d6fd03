using IslandGA.Cluster.Jobs;
using IslandGA.Core;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Results;

/// <summary>Tells the log what has not come together, and which pages are doubtful.</summary>
internal static class Remarks
{
    public static void On(Reconstruction result, ILogger log)
    {
        var fragments = result.Summaries.Count(summary => summary.IsFragment);
        var (pages, loose) = (result.Pages.Length - fragments, result.LooseNames.Count);
        if (fragments + loose > 0)
        {
            var singles = loose > 0 ? $", and single chips are in {ResultWriter.LooseName}" : "";
            var message = $"not all is joined: each fragment has a page of its own{singles}";
            log.Info("fragments", message, ("pages", pages), ("fragments", fragments), ("loose", loose));
        }

        if (result.Summaries.Sum(summary => summary.PlacedByLayout) is > 0 and var unjoined)
        {
            var message = $"some fragments are placed by layout alone, and are tinted blue in {ResultWriter.PdfName}";
            log.Info("layout", message, ("shreds", unjoined));
        }

        foreach (var page in result.Summaries.Where(summary => summary is { IsDoubtful: true, IsFragment: false }))
        {
            var message = $"page {page.Page} is doubtful: only {page.SureJoins} of its {page.Joins} joins are sure";
            log.Warn("doubtful", message, ("page", page.Page));
        }

        if (pages == 0)
        {
            log.Warn("doubtful", "no page came together: the result is fragments only");
        }
    }

    /// <summary>What to do next, as the end of a sentence. Empty if some page has come together.</summary>
    public static string AdviceOn(Reconstruction result)
    {
        if (Array.Exists(result.Summaries, summary => summary is { IsFragment: false, IsDoubtful: false }))
        {
            return "";
        }

        var longer =
            result.Solution.Search.StopReason == StopReason.Converged ? "" : $"search on with {OptionNames.Resume}, ";
        return $". No page came together for sure. Next, {longer}add any shreds that are missing, "
            + "or run 'islandga review' on the same shreds and folder, which asks you about the doubtful joins";
    }
}
