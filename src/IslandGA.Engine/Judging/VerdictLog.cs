using IslandGA.Core.Logging;
using IslandGA.Engine.Files;
using IslandGA.Engine.Store;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Judging;

/// <summary>A verdict of a case, and what has become of it.</summary>
/// <param name="Number">From 1, in the order in which they were given.</param>
internal sealed record LoggedVerdict(int Number, string Source, NamedVerdict Verdict)
{
    /// <summary>When, and by whom. Null while it is in force.</summary>
    public (string Time, string Source)? TakenBack { get; init; }
}

/// <summary>
/// Every verdict that a case has ever been given, by whomever. Nothing leaves it: a verdict is only taken back, and can
/// be restored. A change is on the disk when its call returns.
/// </summary>
internal sealed class VerdictLog
{
    public const string FileName = "verdicts.log";

    /// <summary>The file of pins that lists those in force.</summary>
    public const string PinsName = "verdicts.csv";

    private readonly Journal<Change> _journal;
    private readonly List<LoggedVerdict> _all = [];
    private readonly OutputFolder? _folder;
    private readonly ILogger _log;

    /// <param name="folder">Null to keep them in memory.</param>
    public VerdictLog(OutputFolder? folder, ILogger log)
    {
        (_journal, _folder, _log) = (new Journal<Change>(folder, FileName), folder, log);
        foreach (var (index, change) in _journal.Lines.Index())
        {
            try
            {
                Apply(change);
            }
            catch (FormatException expected)
            {
                throw _journal.Damaged(index, $"It should have {expected.Message}.");
            }
        }
    }

    public bool Exists => _journal.Exists;

    public IReadOnlyList<LoggedVerdict> All => _all;

    public IEnumerable<LoggedVerdict> InForce => _all.Where(verdict => verdict.TakenBack is null);

    /// <summary>Makes one change: either all of it is kept, or none.</summary>
    /// <param name="source">Who makes it.</param>
    /// <param name="give">They get the next numbers. One without a time gets the present one.</param>
    public void Record(
        string source,
        IEnumerable<(string Source, NamedVerdict Verdict)> give,
        int[] takeBack,
        int[]? restore = null
    )
    {
        var now = DateTimeOffset.UtcNow;
        var lines = give.Select(
            (given, index) =>
                PinLine.Of(
                    _all.Count + index + 1,
                    given.Source,
                    given.Verdict with
                    {
                        Time = given.Verdict.Time ?? now,
                    }
                )
        );
        var change = new Change(PinsCsv.TextOf(now), source, [.. lines], takeBack, restore ?? []);
        if (change is not { Give: [], TakeBack: [], Restore: [] })
        {
            _journal.Append(change);
            Apply(change);
            WritePins();
        }
    }

    /// <summary>The log has them all, so a spreadsheet that holds the file open stops nothing.</summary>
    public void WritePins()
    {
        try
        {
            _folder?.Write(PinsName, stream => PinsCsv.Write(stream, InForce.Select(logged => logged.Verdict)));
        }
        catch (OutputException failure)
        {
            _log.Warn("verdicts", $"{failure.Message} {FileName} has every verdict.");
        }
    }

    private void Apply(Change change)
    {
        foreach (var line in change.Give)
        {
            _all.Add(
                line.Number == _all.Count + 1
                    ? new(line.Number, line.Source, line.AsVerdict())
                    : throw new FormatException($"verdict {_all.Count + 1}")
            );
        }

        Array.ForEach(change.TakeBack, number => Mark(number, (change.Time, change.Source)));
        Array.ForEach(change.Restore, number => Mark(number, takenBack: null));
    }

    private void Mark(int number, (string, string)? takenBack)
    {
        var verdict = _all.ElementAtOrDefault(number - 1) ?? throw new FormatException("only verdicts that were given");
        _all[number - 1] = verdict with { TakenBack = takenBack };
    }

    /// <summary>A line of the file.</summary>
    private sealed record Change(string Time, string Source, PinLine[] Give, int[] TakeBack, int[] Restore);
}
