using System.Text;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Engine.Judging;
using IslandGA.Imaging;

namespace IslandGA.Cli.Commands;

internal static class VerdictsCommand
{
    private const string Name = "verdicts";

    private static readonly Setting<(int First, int Last)[]> TakeBack = new(
        "Verdicts",
        "take-back",
        "3,5-9",
        "The numbers of verdicts that are to count no more",
        Values.Ranges
    );
    private static readonly Setting<(int First, int Last)[]> Restore = new(
        "Verdicts",
        "restore",
        "3,5-9",
        "Those of verdicts that are to count again",
        Values.Ranges
    );

    public static readonly CommandSpec Spec = new(
        Name,
        "Lists every verdict of a case, and takes any back or restores it.",
        Operands.None,
        [JobOptions.Out, TakeBack, Restore],
        ["verdicts --out result", "verdicts --out result --take-back 12"],
        run => Task.FromResult(Run(run))
    );

    private static ExitCode Run(Invocation run)
    {
        var path = run.Settings.Require(JobOptions.Out);
        if (!Directory.Exists(path))
        {
            throw new InputException($"{path} does not exist.");
        }

        var folder = OutputFolder.ToRead(path);
        using var hold = run.Settings.Has(TakeBack) || run.Settings.Has(Restore) ? folder.Hold() : null;
        var log = new VerdictLog(folder, run.Log);
        if (!log.Exists)
        {
            run.Log.Info(
                Name,
                $"{path} has no {VerdictLog.FileName}; if an earlier release has left pins there, solve or "
                    + "review logs them"
            );
        }

        if (hold is not null)
        {
            log.Record($"islandga {Name}", give: [], NumbersIn(run, TakeBack, log), NumbersIn(run, Restore, log));
            run.Log.Info(
                "done",
                $"{log.InForce.Count()} verdicts are in force; solve --resume brings the pages in line with them"
            );
        }

        Print(log, run.Terminal.Out);
        return ExitCode.Done;
    }

    private static int[] NumbersIn(Invocation run, Setting<(int First, int Last)[]> setting, VerdictLog log)
    {
        var ranges = run.Settings.Get(setting, []);
        return ranges.Any(range => range.Last > log.All.Count)
            ? throw new OptionsException(
                $"{setting.Flag} has {ranges.Max(range => range.Last)}, but the case has only {log.All.Count} verdicts."
            )
            : [.. ranges.SelectMany(range => Enumerable.Sequence(range.First, range.Last, 1))];
    }

    private static void Print(VerdictLog log, TextWriter output)
    {
        static string[] LineOf(LoggedVerdict logged) =>
            [
                $"{logged.Number}",
                .. PinsCsv.FieldsOf(logged.Verdict),
                CsvTable.Guarded(logged.Source),
                CsvTable.Guarded(logged.TakenBack?.Time ?? ""),
                CsvTable.Guarded(logged.TakenBack?.Source ?? ""),
            ];
        using var table = new MemoryStream();
        CsvTable.Write(
            table,
            ["number", .. PinsCsv.Header, "source", "taken_back", "taken_back_by"],
            log.All.Select(LineOf)
        );
        output.Write(Encoding.UTF8.GetString(table.ToArray()));
    }
}
