using IslandGA.Core;
using IslandGA.Core.Logging;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Imaging.Writing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Results;

/// <summary>Writes every result file.</summary>
internal sealed class ResultWriter(Reconstruction result, OutputFolder output, ILogger log)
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
    }

    public void LogDone(TimeSpan elapsed) =>
        log.Info(
            "done",
            $"wrote {output.PathOf(PageName(1))} and {output.PathOf(ReportWriter.FileName)}{Remarks.AdviceOn(result)}",
            ("stopReason", ResultJson.NameOf(result.Solution.Search.StopReason!.Value)),
            ("cost", result.Solution.Best.Cost),
            ("seconds", Math.Round(elapsed.TotalSeconds, 1))
        );

    private static bool IsPageName(string name) => name["page-".Length..^".png".Length].All(char.IsAsciiDigit);

    private static PagePosition? PositionOf(Spot? spot) =>
        spot is { Place: { } place } ? new PagePosition(place.Page, spot.Position) : null;

    private void WriteTables()
    {
        LayoutLine LineOf(Input input) =>
            input.Spot is { } spot ? new(input.Name, spot.Place, result.ConfidenceOf(spot)) : new(input.Name, null);
        var inputs = result.Inputs;
        var positions = inputs.Select(input => (input.Name, PositionOf(input.Spot)));
        output.Write(LayoutCsv.FileName, stream =>
            LayoutCsv.Write(stream, inputs.Select(LineOf), withConfidence: true)
        );
        output.Write(PlacesCsv.FileName, stream => PlacesCsv.Write(stream, positions));
        output.Write(JoinsCsv.FileName, stream => JoinsCsv.Write(stream, result.NamedJoins));
        output.Write(QuestionsCsv.FileName, stream => QuestionsCsv.Write(stream, result.Questions));
    }

    private void WritePictures()
    {
        var pngs = Array.ConvertAll(result.Pages, page => page.Png);
        var names = Enumerable.Range(1, pngs.Length).Select(PageName).ToArray();
        foreach (var (name, png) in names.Zip(pngs))
        {
            output.Write(name, png);
        }

        output.Remove("page-*.png", name => IsPageName(name) && !names.Contains(name));
        output.Remove(LooseName, _ => result.Loose is null);
        if (result.Loose is { } loose)
        {
            output.Write(LooseName, loose.Png);
        }

        var doubts = Doubts.MarksOf(result);
        output.Write(PdfName, stream =>
            PdfWriter.Write(stream, pngs, result.ResolutionOrGuess, page => [.. doubts[page]])
        );
        if (result.Resolution is null)
        {
            var guess = $"{PdfName} takes it as {result.ResolutionOrGuess.Across} dpi";
            log.Info("pdf", $"the scans do not say their resolution, so {guess}; {OptionNames.Dpi} gives another");
        }
    }
}
