using IslandGA.Cli.Files;
using IslandGA.Cli.Solving;
using IslandGA.Cluster.Logging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Results;

/// <summary>Writes every result file, and warns of doubtful pages.</summary>
internal sealed class ResultWriter(Reconstruction result, OutputFolder output, RunLog log)
{
    public const string PdfName = "pages.pdf";
    public const string LooseName = "loose.png";

    public static string PageName(int page) => $"page-{page}.png";

    public void WriteAll(Func<TimeSpan> elapsed)
    {
        WriteTables();
        WritePictures();
        var seconds = elapsed();
        output.Write(ReportWriter.FileName, stream => ReportWriter.Write(stream, result, seconds));
        output.Write(ResultJson.FileName, stream => ResultJson.Write(stream, result, seconds));
        Remark();
    }

    private void WriteTables()
    {
        var inputs = result.Inputs.ToArray();
        var lines = inputs.Select(input => new LayoutLine(
            input.Name,
            input.Spot?.Place,
            input.Spot is null ? null : result.ConfidenceOf(input.Spot)
        ));
        var places = inputs.Select(input =>
            (
                input.Name,
                input.Spot is { Place: { } place } spot ? new PagePosition(place.Page, spot.Position) : (PagePosition?)null
            )
        );
        var joins = result.Joins.Select(found => (result.Bag.Named(found.Join), found.Confidence));
        output.Write(LayoutCsv.FileName, stream => LayoutCsv.Write(stream, lines, withConfidence: true));
        output.Write(PlacesCsv.FileName, stream => PlacesCsv.Write(stream, places));
        output.Write(JoinsCsv.FileName, stream => JoinsCsv.Write(stream, joins));

        var questions = result.Questions().Take(QuestionsCsv.MostLines);
        var named = questions.Select(question => (result.Bag.Named(question.Join), question.Chance));
        output.Write(QuestionsCsv.FileName, stream => QuestionsCsv.Write(stream, named));
    }

    private void WritePictures()
    {
        var pngs = Array.ConvertAll(result.Pages, page => page.Png);
        var names = Enumerable.Range(1, pngs.Length).Select(PageName).ToList();
        names.Zip(pngs).ToList().ForEach(page => output.Write(page.First, page.Second));
        output.Remove("page-*.png", name => name["page-".Length..^".png".Length].All(char.IsAsciiDigit) && !names.Contains(name));
        var doubts = Doubts.MarksOf(result);
        output.Write(PdfName, stream => PdfWriter.Write(stream, pngs, result.ResolutionOrGuess, page => [.. doubts[page]]));
        output.Remove(LooseName, _ => result.Loose is null);
        if (result.Loose is { } loose)
        {
            output.Write(LooseName, loose.Png);
        }
    }

    private void Remark()
    {
        if (result.Resolution is null)
        {
            var dpi = result.ResolutionOrGuess.Across;
            log.Info("pdf", $"the scans do not say their resolution, so {PdfName} takes it as {dpi} dpi; --dpi gives another");
        }

        var (fragments, loose) = (result.Summaries.Count(summary => summary.IsFragment), result.Loose?.Spots.Length ?? 0);
        if (fragments + loose > 0)
        {
            var message =
                "not all is joined: each fragment has a page of its own"
                + (loose > 0 ? $", and single chips are in {LooseName}" : "");
            log.Info(
                "fragments",
                message,
                ("pages", result.Pages.Length - fragments),
                ("fragments", fragments),
                ("loose", loose)
            );
        }

        foreach (var summary in result.Summaries.Where(summary => summary is { IsDoubtful: true, IsFragment: false }))
        {
            log.Warn(
                "doubtful",
                $"page {summary.Page} is doubtful: only {summary.SureJoins} of its {summary.Joins} joins are sure",
                ("page", summary.Page)
            );
        }

        if (fragments == result.Pages.Length)
        {
            log.Warn("doubtful", "no page came together: the result is fragments only");
        }
    }
}
