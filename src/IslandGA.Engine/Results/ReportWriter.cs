using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace IslandGA.Engine.Results;

/// <summary>report.html: the files in Report/, the job's data and the pages. It asks nothing of a network.</summary>
internal static partial class ReportWriter
{
    public const string FileName = "report.html";

    /// <summary>In bytes. More pictures would make the report slow to open, so it shows the files beside it.</summary>
    private const long MostEmbedded = 32 << 20;

    private static readonly string[] Scripts =
    [
        "elements.js",
        "job.js",
        "lattice.js",
        "pins.js",
        "viewer.js",
        "joins.js",
        "record.js",
    ];

    /// <summary>In base 64, as a security policy names it.</summary>
    public static string HashOfScript => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));

    private static string Script =>
        $"'use strict';\n{string.Concat(Scripts.Select(WebFiles.Text))}".ReplaceLineEndings("\n");

    /// <summary>Whether the report is one file, with its pictures in it.</summary>
    public static bool StandsAlone(Edition edition) =>
        edition.Pages.Sum(page => (long)page.File.Png.Length) + (edition.Loose?.Png.Length ?? 0) <= MostEmbedded;

    public static void Write(Stream stream, Reconstruction result, TimeSpan elapsed, CasePaths paths)
    {
        PageFile[] pages = result.Loose is null ? result.Pages : [.. result.Pages, result.Loose];

        void WriteText(string text) => stream.Write(Encoding.UTF8.GetBytes(text));

        // Splitting leaves the names of the placeholders at the odd places.
        foreach (var (index, part) in Placeholder().Split(WebFiles.Text(FileName)).Index())
        {
            Action write = part switch
            {
                _ when index % 2 == 0 => () => WriteText(part),
                "data" => () => ReportData.Write(stream, result, pages, elapsed, paths),
                "pictures" => () =>
                    Array.ForEach(StandsAlone(result.Edition) ? pages : [], page => WritePicture(stream, page)),
                "script" => () => WriteText(Script),
                _ => () => WriteText(WebFiles.Text(part)),
            };
            write();
        }
    }

    private static void WritePicture(Stream stream, PageFile page)
    {
        stream.Write("<script type=\"text/plain\" class=\"png\">"u8);
        stream.Write(Encoding.ASCII.GetBytes(Convert.ToBase64String(page.Png)));
        stream.Write("</script>\n"u8);
    }

    [GeneratedRegex(@"\{\{([a-z.]+)\}\}")]
    private static partial Regex Placeholder();
}
