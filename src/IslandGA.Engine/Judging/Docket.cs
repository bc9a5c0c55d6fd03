using IslandGA.Core.Layouts;
using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Judging;

/// <summary>The verdicts of a case as they bear on one bag. Every change goes through its log.</summary>
internal sealed class Docket(Bag bag, SolvePlan plan, VerdictLog book, PinBinder binder, ILogger log)
{
    private readonly Dictionary<int, Verdict?> _bound = [];
    private Verdicts? _verdicts;

    /// <summary>Those in force that are joins of the bag. It is another object after each change.</summary>
    public Verdicts Verdicts => _verdicts ??= new Verdicts([.. book.InForce.Select(Bound).OfType<Verdict>()]);

    /// <summary>All that were ever given, each with its join unless that is none of the bag.</summary>
    public IEnumerable<(LoggedVerdict Logged, Join? Join)> History =>
        book.All.Select(logged => (logged, Bound(logged)?.Join));

    /// <summary>Gives some verdicts and takes others back, in one change.</summary>
    /// <exception cref="InputException">They contradict those that stay in force.</exception>
    /// <param name="completed">The plan with the grid that has been inferred.</param>
    public void Give(Verdict[] verdicts, int[] takeBack, string source, SolvePlan completed)
    {
        RequireRoomFor(verdicts, takeBack, completed);
        Record(source, verdicts.Select(verdict => verdict with { Source = source }), takeBack);
    }

    public void TakeBack(int[] numbers, string source) => Record(source, give: [], numbers);

    /// <inheritdoc cref="Give"/>
    public void Restore(int[] numbers, string source, SolvePlan completed)
    {
        RequireRoomFor([.. numbers.Select(number => Bound(book.All[number - 1])).OfType<Verdict>()], [], completed);
        book.Record(source, give: [], takeBack: [], numbers);
        _verdicts = null;
    }

    /// <summary>Makes some pins all that is in force. Those that are so already stay as they are.</summary>
    /// <exception cref="InputException">No layout could honour them. Nothing has changed then.</exception>
    public void Replace(GivenPin[] given, string source)
    {
        var bound = given
            .Select(pin => (Pin: pin, Verdict: Bound(pin)))
            .Where(one => one.Verdict is not null)
            .ToArray();
        if (ConflictIn([.. bound.Select(one => one.Verdict!)], plan) is var (culprits, cause))
        {
            var places = GivenPin.PlacesOf(Array.ConvertAll(culprits, culprit => bound[culprit].Pin));
            throw new InputException(
                culprits.Length == 1 ? $"{places}: {cause}." : $"{places} cannot all hold: {cause}. Remove one of them."
            );
        }

        Replace([.. bound.Select(one => one.Verdict!)], source);
    }

    public void Replace(IReadOnlyList<Verdict> verdicts, string source)
    {
        (Join, Ruling) Gist(Verdict verdict) =>
            (
                verdict.Join.SeenFrom(bag.Poses.PoseOf(verdict.Join.ShredsIn(bag.Poses).Lower), bag.Poses),
                verdict.Ruling
            );
        var unmatched = Verdicts.All.GroupBy(Gist).ToDictionary(alike => alike.Key, alike => new Queue<Verdict>(alike));
        Verdict? Match(Verdict verdict) =>
            unmatched.GetValueOrDefault(Gist(verdict)) is { Count: > 0 } alike ? alike.Dequeue() : null;
        var matches = verdicts.Select(Match).ToArray();
        int[] dropped =
        [
            .. book.InForce.Select(logged => logged.Number).Except(matches.Select(match => match?.Number ?? 0)),
        ];
        Record(source, verdicts.Where((_, index) => matches[index] is null), dropped);
        if (dropped.Length > 0)
        {
            log.Warn(
                "verdicts",
                $"{dropped.Length} earlier verdicts are not among the pins of {source}, and are taken back. "
                    + $"{WayBack(dropped)}"
            );
        }
    }

    /// <summary>
    /// Takes in verdicts from outside the log, in one change. Where two contradict each other, the earlier is taken
    /// back.
    /// </summary>
    /// <param name="ofCheckpoint">Those that are in the file as well count once.</param>
    /// <param name="refused">They are only put on record.</param>
    public void Adopt(Verdict[] ofCheckpoint, Verdict[] ofFile, NamedVerdict[] refused)
    {
        const string Source = VerdictLog.PinsName;
        var inFile = ofFile.ToLookup(
            verdict => (verdict.Join.ShredsIn(bag.Poses), verdict.Ruling),
            verdict => verdict.Join
        );
        bool IsInFile(Verdict verdict) =>
            inFile[(verdict.Join.ShredsIn(bag.Poses), verdict.Ruling)].Any(join => bag.AreSame(join, verdict.Join));
        var adopted = ofCheckpoint.Where(verdict => !IsInFile(verdict)).Concat(ofFile).Select(Named);
        book.Record(
            Source,
            [.. refused.Select(verdict => (Source, verdict)), .. adopted],
            [.. Enumerable.Range(book.All.Count + 1, refused.Length)]
        );
        _verdicts = null;
        while (ofFile.Length > 0 && ConflictIn(Verdicts.All, plan) is ([var first, _, ..], var cause))
        {
            var earlier = Verdicts.All[first];
            TakeBack([earlier.Number], Source);
            log.Warn(
                "verdicts",
                $"verdict {earlier.Number} cannot hold with {Source}, and is taken back: {cause}. "
                    + $"{WayBack([earlier.Number])}"
            );
        }
    }

    /// <summary>Says which verdicts are in force but do not apply.</summary>
    /// <exception cref="InputException">No layout could honour the others.</exception>
    public void Check()
    {
        if (ConflictIn(Verdicts.All, plan) is var (culprits, cause))
        {
            var numbers = Values.AsRanges(culprits.Select(culprit => Verdicts.All[culprit].Number));
            throw new InputException(
                $"The verdicts {numbers} cannot all hold: {cause}. Take one back with 'islandga verdicts --take-back'."
            );
        }

        foreach (
            var refused in book.InForce.Where(logged => Bound(logged) is null).GroupBy(FaultOf, logged => logged.Number)
        )
        {
            log.Warn(
                "verdicts",
                $"the pins {Values.AsRanges(refused)} stay in {VerdictLog.FileName}, but are not applied: {refused.Key}"
            );
        }
    }

    private static string WayBack(int[] numbers) =>
        $"'islandga verdicts --restore {Values.AsRanges(numbers)}' undoes that";

    private (string Source, NamedVerdict Verdict) Named(Verdict verdict) => (verdict.Source, binder.Named(verdict));

    private void RequireRoomFor(Verdict[] verdicts, int[] takenBack, SolvePlan completed)
    {
        Verdict[] staying = [.. Verdicts.All.Where(verdict => !takenBack.Contains(verdict.Number))];
        if (ConflictIn([.. staying, .. verdicts], completed) is var (culprits, cause))
        {
            var numbers = culprits
                .Where(culprit => culprit < staying.Length)
                .Select(culprit => staying[culprit].Number);
            throw new InputException(
                $"That cannot hold together with your earlier verdicts ({Values.AsRanges(numbers)}): {cause}."
            );
        }
    }

    private void Record(string source, IEnumerable<Verdict> give, int[] takeBack)
    {
        book.Record(source, give.Select(Named), takeBack);
        _verdicts = null;
    }

    /// <summary>The places of the verdicts that cannot all hold, the earliest first, and why.</summary>
    private (int[] Culprits, string Cause)? ConflictIn(IReadOnlyList<Verdict> verdicts, SolvePlan under)
    {
        int[] ofPins = [.. Enumerable.Range(0, verdicts.Count).Where(place => verdicts[place].Ruling != Ruling.Skip)];
        return ofPins.Length > 0 && bag.ConflictIn(new Verdicts(verdicts).Pins, under) is { } conflict
            ? ([.. conflict.Culprits.Select(pin => ofPins[pin]).Order()], conflict.Cause(under.Grid))
            : null;
    }

    /// <summary>Null for a skip of something that is no join of this job, which could never be asked about.</summary>
    private Verdict? Bound(GivenPin given)
    {
        try
        {
            return binder.Given(given.Verdict) with { Source = given.Source };
        }
        catch (FormatException impossible)
        {
            return given.Verdict.Ruling == Ruling.Skip
                ? null
                : throw new InputException($"{GivenPin.PlacesOf(given)}: {impossible.Message}");
        }
    }

    private Verdict? Bound(LoggedVerdict logged)
    {
        if (!_bound.TryGetValue(logged.Number, out var verdict))
        {
            verdict = FaultOf(logged) is null
                ? binder.Logged(logged.Verdict) with
                {
                    Number = logged.Number,
                    Source = logged.Source,
                }
                : null;
            _bound[logged.Number] = verdict;
        }

        return verdict;
    }

    private string? FaultOf(LoggedVerdict logged)
    {
        try
        {
            binder.Logged(logged.Verdict);
            return null;
        }
        catch (FormatException impossible)
        {
            return impossible.Message;
        }
    }
}
