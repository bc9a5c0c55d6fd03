using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Judging;

/// <summary>
/// Opens the verdicts of a folder. Some may lie outside its log: in the checkpoint of a release that kept none, or in a
/// verdicts.csv that such a release or a person has written. Those are taken in before either file is replaced.
/// </summary>
internal sealed class CaseVerdicts(OutputFolder? folder, ILogger log)
{
    private const string SpareCheckpoint = "checkpoint-with-pins.json";

    /// <summary>It is read at once, so that a damaged one is refused before any work.</summary>
    private readonly VerdictLog _book = new(folder, log);

    /// <param name="precedent">The folder's checkpoint, if that has been read.</param>
    public Docket On(Bag bag, SolvePlan plan, PinBinder binder, Precedent? precedent)
    {
        var docket = new Docket(bag, plan, _book, binder, log);
        if (folder is null)
        {
            return docket;
        }

        // Both are read before anything is recorded, which writes verdicts.csv anew.
        var checkpoint = CheckpointReader.Peek(folder.PathOf(""));
        var areOfTheseShreds = checkpoint?.Placed.Except(bag.Scans.Select(scan => scan.Look)).Any() is not true;
        var ofCheckpoint = !_book.Exists && checkpoint?.Verdicts > 0 ? InCheckpoint(folder, bag, precedent) : [];
        var path = folder.PathOf(VerdictLog.PinsName);
        GivenPin[] lines = File.Exists(path) ? [.. GivenPin.InFile(path)] : [];
        var lacking = _book
            .InForce.ExceptBy(lines.Select(line => Gist(line.Verdict)), logged => Gist(logged.Verdict))
            .Count();
        var (ofFile, refused) = NewAmong(lines, binder, areOfTheseShreds);
        docket.Adopt(ofCheckpoint, ofFile, refused);
        if (lacking > 0)
        {
            log.Info("verdicts", $"{path} lacked {lacking} verdicts of the log; 'islandga verdicts' takes one back");
            _book.WritePins();
        }

        return docket;
    }

    private static (NamedJoin, Ruling) Gist(NamedVerdict verdict) => (verdict.Join, verdict.Ruling);

    private Verdict[] InCheckpoint(OutputFolder output, Bag bag, Precedent? precedent)
    {
        precedent ??= TryRead(output);
        var renumbering = precedent is null ? null : bag.RenumberingFrom(precedent.Sorting);
        Verdict? Carried(Verdict verdict) =>
            renumbering!.JoinOf(verdict.Join) is { } join
                ? verdict with
                {
                    Join = join,
                    Source = Checkpoint.FileName,
                }
                : null;
        var verdicts = precedent?.Verdicts.All.Select(Carried).ToArray() ?? [null];
        if (verdicts.Contains(null))
        {
            output.Write(SpareCheckpoint, File.ReadAllBytes(output.PathOf(Checkpoint.FileName)));
            log.Warn(
                "verdicts",
                "the checkpoint has pins that are no joins of these shreds; they are kept only in "
                    + $"{output.PathOf(SpareCheckpoint)}"
            );
        }

        return [.. verdicts.OfType<Verdict>()];
    }

    private static Precedent? TryRead(OutputFolder output)
    {
        try
        {
            return CheckpointReader.Read(output.PathOf("")).Precedent;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The lines that the log does not know: those that are joins of the bag, and the others.</summary>
    /// <param name="areOfTheseShreds">
    /// False if the folder's last job had others, which may have had the same names.
    /// </param>
    private (Verdict[] Bound, NamedVerdict[] Refused) NewAmong(
        GivenPin[] lines,
        PinBinder binder,
        bool areOfTheseShreds
    )
    {
        var known = _book.All.Select(logged => Gist(logged.Verdict)).ToHashSet();
        var (bound, refused) = (new List<Verdict>(), new List<NamedVerdict>());
        foreach (var given in lines.Where(pin => !known.Contains(Gist(pin.Verdict))))
        {
            try
            {
                bound.Add(
                    areOfTheseShreds || given.Verdict.Pixels != ""
                        ? binder.Given(given.Verdict) with
                        {
                            Source = VerdictLog.PinsName,
                        }
                        : throw new FormatException(
                            $"{given.Verdict.Join.Shred} may have had other pixels when the pin was made."
                        )
                );
            }
            catch (FormatException impossible)
            {
                refused.Add(given.Verdict);
                log.Warn("verdicts", $"{GivenPin.PlacesOf(given)} is logged as taken back: {impossible.Message}");
            }
        }

        return ([.. bound], [.. refused]);
    }
}
