using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using IslandGA.Core;
using IslandGA.Imaging;

namespace IslandGA.Engine.Transcribing;

/// <summary>The program that reads the pages, where the user has installed it.</summary>
internal sealed class Tesseract
{
    private const string Program = "tesseract";
    private const string English = "eng";

    /// <summary>Its model for the way up of a page, which it lists among the languages.</summary>
    private const string Orientation = "osd";

    private Tesseract(string languages) => Languages = languages;

    /// <summary>As it names them, joined by plus signs.</summary>
    public string Languages { get; }

    /// <summary>With English, or else with the first language that it has. Null if it is not installed.</summary>
    public static Tesseract? IfInstalled() =>
        InstalledLanguages() is [var first, ..] installed ? new(installed.Contains(English) ? English : first) : null;

    /// <exception cref="OptionsException">It is not installed, or lacks one of them.</exception>
    public static Tesseract For(string languages)
    {
        var installed = InstalledLanguages()
            ?? throw new OptionsException(
                $"{OptionNames.Ocr} needs Tesseract, and no '{Program}' on the PATH could be run."
            );
        var wanted = languages.Split('+', ',');
        return wanted.Except(installed).FirstOrDefault() is { } lacking
            ? throw new OptionsException(
                $"{OptionNames.Ocr} names '{lacking}', but Tesseract has only: {string.Join(", ", installed)}."
            )
            : new Tesseract(string.Join('+', wanted));
    }

    /// <summary>Its table of the words on a page.</summary>
    /// <exception cref="IOException">It has failed.</exception>
    public string TableOf(byte[] png, Resolution resolution, CancellationToken stop) =>
        Run(
            [
                "stdin",
                "stdout",
                "-l",
                Languages,
                "--dpi",
                resolution.Down.ToString("0", CultureInfo.InvariantCulture),
                "-c",
                "tessedit_create_tsv=1",
                "-c",
                "tessedit_create_txt=0",
            ],
            png,
            stop
        );

    private static string[]? InstalledLanguages()
    {
        try
        {
            var lines = Run(["--list-langs"], input: [], CancellationToken.None)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            return [.. lines.Skip(1).Where(language => language != Orientation)];
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static string Run(string[] arguments, byte[] input, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        using var process = Start(arguments);
        using var killing = stop.Register(process.Kill);
        var (output, errors) = (
            process.StandardOutput.ReadToEndAsync(stop),
            process.StandardError.ReadToEndAsync(stop)
        );
        Feed(process, input);
        process.WaitForExit();
        stop.ThrowIfCancellationRequested();
        return process.ExitCode == 0
            ? output.GetAwaiter().GetResult()
            : throw new IOException($"it ended with code {process.ExitCode}: {errors.GetAwaiter().GetResult().Trim()}");
    }

    private static Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(Program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // Its own threads gain less than a page for each core does.
        start.Environment["OMP_THREAD_LIMIT"] = "1";
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(error.Message, error);
        }
    }

    private static void Feed(Process process, byte[] input)
    {
        try
        {
            using var pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (IOException)
        {
            // It has ended early, and its exit code tells why.
        }
    }
}
