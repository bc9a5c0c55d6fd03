using IslandGA.Core;
using IslandGA.Scoring;

namespace IslandGA.Training.Typesetting;

/// <summary>Prints pages of random design: Chromium sets them as a PDF, and poppler draws that.</summary>
internal sealed class Press(Script[] scripts)
{
    public const int PagesOfRun = 12;

    private const int LeastDpi = 100;
    private const int MostDpi = 300;

    private const string Head =
        "<!doctype html><meta charset=utf-8><style>@page{size:A4;margin:0}body{margin:0}"
        + "section{position:relative;height:296mm;contain:strict;break-after:page}</style>";

    /// <summary>Pages at one resolution.</summary>
    public GreyImage[] Run(Rng random)
    {
        var folder = Directory.CreateTempSubdirectory("islandga-press-");
        try
        {
            string PathOf(string name) => Path.Combine(folder.FullName, name);
            var pages = Enumerable.Range(0, PagesOfRun).Select(_ => new PageDesign(AnyScript(random), random).Html());
            File.WriteAllText(PathOf("pages.html"), Head + string.Concat(pages));
            PrintToPdf(PathOf("pages.html"), PathOf("pages.pdf"), PathOf("profile"));
            var dpi = LeastDpi + random.Next(MostDpi - LeastDpi + 1);
            Tool.Run("pdftoppm", "-gray", "-r", $"{dpi}", PathOf("pages.pdf"), PathOf("page"));
            return [.. Directory.GetFiles(folder.FullName, "*.pgm").Order(StringComparer.Ordinal).Select(ReadPgm)];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void PrintToPdf(string html, string pdf, string profile) =>
        Tool.Run(
            "chromium",
            [
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-first-run",
                "--no-pdf-header-footer",
                "--disable-pdf-tagging",
                // Chromium refuses to start its sandbox as root.
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                $"--user-data-dir={profile}",
                $"--print-to-pdf={pdf}",
                html,
            ]
        );

    private static GreyImage ReadPgm(string path)
    {
        var size = Array.ConvertAll(File.ReadLines(path).ElementAt(1).Split(' '), int.Parse);
        return new GreyImage(size[0], size[1], File.ReadAllBytes(path)[^(size[0] * size[1])..]);
    }

    private Script AnyScript(Rng random)
    {
        var left = random.NextFraction() * scripts.Sum(script => script.Share);
        return scripts.FirstOrDefault(script => (left -= script.Share) < 0, scripts[0]);
    }
}
