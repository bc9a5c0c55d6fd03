using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Transcribing;

/// <summary>
/// The stage that reads the finished pages. A page that looks as it did in an earlier run is not read again.
/// </summary>
/// <param name="tesseract">Null if the user has asked for no text.</param>
internal sealed class Transcriber(Lazy<Tesseract?>? tesseract, ILogger log)
{
    /// <summary>A core reads a page of dense print in this time.</summary>
    private static readonly TimeSpan OfPage = TimeSpan.FromSeconds(10);

    /// <summary>The most of a time limit that is kept from the search.</summary>
    private const double MostShare = 0.25;

    public bool IsWanted => tesseract is not null;

    public bool CanRead => tesseract?.Value is not null;

    /// <summary>
    /// What the search leaves unused, so that the first pages are read. A short limit has no room for that.
    /// </summary>
    public TimeSpan ReserveOf(TimeSpan? limit) => OfPage <= MostShare * limit && CanRead ? OfPage : TimeSpan.Zero;

    /// <exception cref="OptionsException">The languages that they name cannot be read here.</exception>
    public static Transcriber Under(SolveOptions options, ILogger log) =>
        options switch
        {
            { OcrLanguages: { } languages } => new(new Lazy<Tesseract?>(Tesseract.For(languages)), log),
            { TranscribesIfPossible: true } => new(new Lazy<Tesseract?>(Tesseract.IfInstalled), log),
            _ => new(tesseract: null, log),
        };

    /// <summary>Null for a page that has not been read, of which the log says why.</summary>
    /// <param name="pngs">The most important first.</param>
    /// <param name="timeLeft">Null without a limit.</param>
    public Transcript?[] TranscriptsOf(byte[][] pngs, Resolution resolution, TimeSpan? timeLeft, Stages stages)
    {
        var transcripts = new Transcript?[pngs.Length];
        if (!CanRead)
        {
            log.Info("text", "the pages have no searchable text; install Tesseract to get it");
            return transcripts;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stages.Interrupt);
        stop.CancelAfter(timeLeft is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : Timeout.InfiniteTimeSpan);
        var taken = -1;
        stages.Headway.Expect(pngs.Length);
        Cores.ForEach(Environment.ProcessorCount, _ =>
        {
            while (Interlocked.Increment(ref taken) is var page && page < pngs.Length)
            {
                transcripts[page] = TranscriptOf(
                    pngs[page],
                    page + 1,
                    resolution,
                    stages with
                    {
                        Interrupt = stop.Token,
                    }
                );
                stages.Headway.Step();
            }
        });
        if (stop.IsCancellationRequested && transcripts.Count(text => text is null) is > 0 and var unread)
        {
            var message =
                $"the run ended before all pages were read; {OptionNames.Resume} with more time reads the rest";
            log.Info("text", message, ("unread", unread), ("pages", pngs.Length));
        }

        return transcripts;
    }

    /// <summary>Null if it is interrupted, or fails. It has to be able to read.</summary>
    /// <param name="page">Its number, for the log.</param>
    public Transcript? TranscriptOf(byte[] png, int page, Resolution resolution, Stages stages)
    {
        var reader = tesseract!.Value!;
        try
        {
            var kept = stages.Under(reader.Languages, $"{resolution.Down}").Open("text");
            return kept.ResultFor(Digest.Of(png), () =>
                new Transcript(reader.TableOf(png, resolution, stages.Interrupt))
            );
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (IOException failure)
        {
            log.Warn("text", $"page {page} has no text, as Tesseract has failed on it: {failure.Message}");
            return null;
        }
    }
}
