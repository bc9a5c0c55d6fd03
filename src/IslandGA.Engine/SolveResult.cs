using IslandGA.Cluster.Jobs;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Results;

namespace IslandGA.Engine;

/// <summary>The pages that a job has found, with a confidence for each join.</summary>
public sealed class SolveResult
{
    private readonly Reconstruction _found;
    private readonly Action<string> _save;

    internal SolveResult(Reconstruction found, Action<string> save)
    {
        (_found, _save) = (found, save);
        var marks = new PageMarks(found);
        Pages = [.. found.Pages.Zip(found.Summaries, (file, summary) => PageOf(file, summary, marks))];
        Unplaced = found.Inputs.Where(input => input.Spot is null).ToDictionary(input => input.Name, WhyUnplaced);
    }

    /// <summary>At least one. The back of a two-sided sheet follows its front.</summary>
    public IReadOnlyList<ReconstructedPage> Pages { get; }

    /// <summary>Every join on the pages. Any of them can be given back as a pin.</summary>
    public IReadOnlyList<NamedJoin> Joins => _found.NamedJoins;

    /// <summary>The joins on which a person's verdict would help most, the best first.</summary>
    public IReadOnlyList<NamedJoin> Questions => _found.Questions;

    /// <summary>By name, each image that lies on no page: "blank", "loose", or why it was set aside.</summary>
    public IReadOnlyDictionary<string, string> Unplaced { get; }

    /// <summary>
    /// Why the search ended. After an interrupt or the loss of the cluster, the pages are the best so far.
    /// </summary>
    public StopReason StopReason => _found.Solution.Search.StopReason!.Value;

    /// <summary>The layout's cost. It compares only with that of another layout under the same cost table.</summary>
    public long Cost => _found.Solution.Best.Cost;

    /// <summary>The random seed that was used.</summary>
    public ulong Seed => _found.Plan.Search.Seed;

    /// <summary>
    /// Writes the pages, the PDF, the report, the tables and a checkpoint. Each file is replaced whole.
    /// </summary>
    /// <param name="folder">It is made if need be.</param>
    /// <exception cref="OutputException">It cannot be written. The result can still be saved elsewhere.</exception>
    /// <exception cref="OptionsException">It lies among the shreds.</exception>
    public Task SaveAsync(string folder) => Worker.Run(() => _save(folder));

    private ReconstructedPage PageOf(PageFile file, PageSummary summary, PageMarks marks)
    {
        PlacedShred Placed(Spot spot)
        {
            var (place, (x, y, _)) = (spot.Place!.Value, spot.Position);
            var confidence = _found.ConfidenceOf(spot);
            return new PlacedShred(spot.Scan.Name, place.Row, place.Column, x, y, spot.Position.Bearing, confidence)
            {
                IsPlacedByLayout = spot.IsPlacedByLayout,
            };
        }

        return new ReconstructedPage(file, summary, [.. file.InReadingOrder.Select(Placed)])
        {
            Text = marks.TextOf(summary.Page - 1),
        };
    }

    private string WhyUnplaced(Input input) =>
        _found.Bag.SetAside.GetValueOrDefault(input.Name)
        ?? (_found.LooseNames.Contains(input.Name) ? "loose" : "blank");
}
