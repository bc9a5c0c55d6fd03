using System.Text;
using IslandGA.Core;
using IslandGA.Core.Logging;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Solving;
using IslandGA.Imaging.Writing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Results;

/// <summary>Writes every result file. One that cannot be written costs no other.</summary>
/// <param name="shreds">Their path, unless they were in memory.</param>
internal sealed class ResultWriter(Reconstruction result, OutputFolder output, string? shreds, ILogger log)
{
    public const string PdfName = "pages.pdf";
    public const string PlanName = "plan.pdf";
    public const string LooseName = "loose.png";

    private readonly List<OutputException> _failures = [];

    public static string PageName(int page) => $"page-{page}.png";

    public void WriteAll(Func<TimeSpan> elapsed)
    {
        WriteTables();
        WritePictures();
        WriteProvenance();
        WriteOrRemove(
            Recipe.FileName,
            result.Recipe is { } recipe ? Encoding.ASCII.GetBytes(StoredJson.Write(recipe)) : null
        );
        var seconds = elapsed();
        var paths = CasePaths.Of(shreds, output.PathOf(""));
        Write(ReportWriter.FileName, stream => ReportWriter.Write(stream, result, seconds, paths));
        Write(ResultJson.FileName, stream => ResultJson.Write(stream, result, seconds));
        if (_failures is [var first, .. var others])
        {
            var more = others.Count > 0 ? $" Nor can {others.Count} more files." : " All other results are written.";
            throw new OutputException(first.Message + more, first.InnerException);
        }
    }

    public void LogDone(TimeSpan elapsed) =>
        log.Info(
            "done",
            $"wrote {output.PathOf(PageName(1))} and {output.PathOf(ReportWriter.FileName)}{Remarks.AdviceOn(result)}",
            ("stopReason", ResultJson.NameOf(result.Solution.Search.StopReason!.Value)),
            ("cost", result.Solution.Best.Cost),
            ("seconds", Math.Round(elapsed.TotalSeconds, 1))
        );

    private static bool IsPageName(string name) =>
        Path.GetFileNameWithoutExtension(name)["page-".Length..].All(char.IsAsciiDigit);

    private static PagePosition? PositionOf(Spot? spot) =>
        spot is { Place: { } place } ? new PagePosition(place.Page, spot.Position) : null;

    private void WriteTables()
    {
        LayoutLine LineOf(Input input) =>
            input.Spot is { } spot ? new(input.Name, spot.Place, result.ConfidenceOf(spot)) : new(input.Name, null);
        var inputs = result.Inputs;
        var positions = inputs.Select(input => (input.Name, PositionOf(input.Spot)));
        Write(LayoutCsv.FileName, stream => LayoutCsv.Write(stream, inputs.Select(LineOf), withConfidence: true));
        Write(PlacesCsv.FileName, stream => PlacesCsv.Write(stream, positions));
        Write(JoinsCsv.FileName, stream => JoinsCsv.Write(stream, result.NamedJoins));
        Write(QuestionsCsv.FileName, stream => QuestionsCsv.Write(stream, result.Questions));
    }

    private void WritePictures()
    {
        var (marks, pages) = (new PageMarks(result), Enumerable.Range(0, result.Pages.Length).ToArray());

        WritePages();
        WriteTexts(marks);
        WriteOrRemove(LooseName, result.Loose?.Png);
        Write(PdfName, stream =>
            PdfWriter.Write(stream, pages.Select(marks.PictureOf), result.Edition.ResolutionOrGuess)
        );
        if (result.Edition.Resolution is null)
        {
            var guess = $"{PdfName} takes it as {result.Edition.ResolutionOrGuess.Across} dpi";
            log.Info("pdf", $"the scans do not say their resolution, so {guess}; {OptionNames.Dpi} gives another");
        }
    }

    /// <summary>Any further ones are of an earlier run, and would mislead.</summary>
    private void WritePages()
    {
        var names = Enumerable.Range(1, result.Pages.Length).Select(PageName).ToArray();
        foreach (var (name, page) in names.Zip(result.Pages))
        {
            Try(() => output.Write(name, page.Png));
        }

        var written = names.ToHashSet();
        Try(() => output.Remove("page-*.png", name => IsPageName(name) && !written.Contains(name)));
    }

    /// <summary>
    /// Only texts that an earlier run has written are removed. Tesseract gives a user's own the same names.
    /// </summary>
    private void WriteTexts(PageMarks marks)
    {
        var read = Enumerable.Range(1, result.Pages.Length).Where(page => result.Transcripts[page - 1] is not null);
        foreach (var page in read.Union(ResultJson.PagesWithTextIn(output)))
        {
            var text = page > 0 && page <= result.Pages.Length ? marks.TextOf(page - 1) : null;
            WriteOrRemove($"page-{page}.txt", text is null ? null : Encoding.UTF8.GetBytes(text));
        }
    }

    private void WriteProvenance()
    {
        var labels = Labels.Of(result.Bag.Scans.Select(scan => scan.Name));
        var byName = result.Bag.Scans.OrderBy(scan => scan.Name, StringComparer.Ordinal);
        Write(ProvenanceCsv.FileName, stream =>
            ProvenanceCsv.Write(stream, byName.Select(scan => (scan, labels[scan.Name])))
        );

        PlanPage PlanOf(PageFile page, string title) =>
            new(page.Png, title, Array.ConvertAll(page.Spots, spot => (spot.Area, spot.Slant, labels[spot.Scan.Name])));
        var pages = result.Pages.Select((page, index) => PlanOf(page, $"Page {index + 1}"));
        PlanPage[] loose = result.Loose is null ? [] : [PlanOf(result.Loose, "Loose")];
        Write(PlanName, stream => PlanWriter.Write(stream, [.. pages, .. loose], result.Edition.ResolutionOrGuess));
    }

    /// <summary>Without content, a file that an earlier run has left would mislead.</summary>
    private void WriteOrRemove(string name, byte[]? content) =>
        Try(content is null ? () => output.Remove(name, _ => true) : () => output.Write(name, content));

    private void Write(string name, Action<Stream> write) => Try(() => output.Write(name, write));

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (OutputException failure)
        {
            _failures.Add(failure);
        }
    }
}
