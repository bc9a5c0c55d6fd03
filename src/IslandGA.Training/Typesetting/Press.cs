using IslandGA.Core;
using IslandGA.Scoring;

namespace IslandGA.Training.Typesetting;

/// <summary>Prints pages of random design: Chromium sets them as a PDF, and poppler draws that.</summary>
/// <param name="store">A folder that keeps the pages, so that a second training need not print them again.</param>
/// <param name="design">Makes the HTML of one page.</param>
internal sealed class Press(string store, int leastDpi, Func<Rng, string> design)
{
    public const int PagesOfRun = 12;

    private const int MostDpi = 300;

    private const string Head =
        "<!doctype html><meta charset=utf-8><style>@page{size:A4;margin:0}body{margin:0}"
        + "section{position:relative;height:296mm;contain:strict;break-after:page}</style>";

    /// <summary>Pages at one resolution. The same number gives the same pages.</summary>
    public GreyImage[] Run(int number)
    {
        var folder = Path.Combine(store, $"{number}");
        if (!Directory.Exists(folder))
        {
            var unfinished = Directory.CreateDirectory($"{folder}.part");
            Print(unfinished.FullName, new Rng((ulong)number));
            unfinished.MoveTo(folder);
        }

        return [.. Directory.GetFiles(folder, "*.pgm").Order(StringComparer.Ordinal).Select(ReadPgm)];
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

    private void Print(string folder, Rng random)
    {
        string PathOf(string name) => Path.Combine(folder, name);
        var pages = Enumerable.Range(0, PagesOfRun).Select(_ => design(random));
        File.WriteAllText(PathOf("pages.html"), Head + string.Concat(pages));
        PrintToPdf(PathOf("pages.html"), PathOf("pages.pdf"), PathOf("profile"));
        var dpi = random.From(leastDpi, MostDpi);
        Tool.Run("pdftoppm", "-gray", "-r", $"{dpi}", PathOf("pages.pdf"), PathOf("page"));
    }
}
