using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;
using IslandGA.Imaging;

namespace IslandGA.Engine.Reviewing;

/// <summary>What the examiner is to see.</summary>
/// <param name="Revision">Rises with every change.</param>
/// <param name="Quarters">The quarter turns clockwise that make the text upright.</param>
/// <param name="Trouble">Why the search cannot follow the verdicts, if it cannot.</param>
internal sealed record ReviewState(
    int Revision,
    Screen Screen,
    Worktable Table,
    Verdicts Verdicts,
    int Quarters,
    bool IsSearching,
    string? Trouble
);

/// <summary>A review as it stands. A verdict is on disk before anything follows from it. Any thread may call.</summary>
internal sealed class ReviewSession
{
    private const string Source = "review";

    private readonly Lock _gate = new();
    private readonly Bag _bag;
    private readonly SolvePlan _plan;
    private readonly Docket _docket;
    private Findings _findings;
    private Verdicts _verdicts;
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _isClosed;

    public ReviewSession(Bag bag, SolvePlan plan, Solution solution, Docket docket)
    {
        (_bag, _plan, _docket, _verdicts) = (bag, bag.Completed(plan, solution.Puzzle), docket, solution.Verdicts);
        _findings = new Findings(bag, plan, solution);
        State = Renewed(revision: 1, screen: 1);
    }

    public ReviewState State { get; private set; }

    /// <summary>Keeps one of a screen's candidates.</summary>
    public void Accept(int screen, int candidate) =>
        Rule(screen, Ruling.Keep, shown => candidate >= 0 ? shown.Skip(candidate).Take(1) : []);

    public void RejectAll(int screen) => Rule(screen, Ruling.Forbid, shown => shown);

    public void Skip(int screen) => Rule(screen, Ruling.Skip, shown => shown);

    /// <summary>Keeps a join that the examiner has made by hand.</summary>
    public void Keep(int screen, Join join) => Rule(screen, Ruling.Keep, _ => [join]);

    /// <summary>Takes back the verdicts that were given last, and shows their edge again.</summary>
    public void Undo(int screen)
    {
        lock (_gate)
        {
            Require(screen);
            if (_verdicts.All is not [.., var last])
            {
                throw new InputException("There is nothing to undo.");
            }

            // A file of pins may have brought hundreds at one time, and those go singly.
            var isAnswer = last.Source is Source or VerdictLog.PinsName;
            _docket.TakeBack(
                isAnswer ? _verdicts.All.Reverse().TakeWhile(verdict => verdict.Time == last.Time) : [last],
                Source
            );
            NoteChange();
            _findings = _findings.Under(_verdicts);
            State = Renewed(State.Revision + 1, screen + 1, (last.Join.Pose, last.Join.Side));
        }
    }

    /// <summary>The verdicts so far, and a task that completes when they change.</summary>
    public (Verdicts Verdicts, Task Changed) Watch()
    {
        lock (_gate)
        {
            return (_verdicts, _changed.Task);
        }
    }

    /// <summary>Takes in a search's result, unless it honours a verdict that has since been undone.</summary>
    public void Note(Solution solution)
    {
        var findings = new Findings(_bag, _plan, solution);
        lock (_gate)
        {
            if (!_verdicts.All.Take(solution.Verdicts.All.Count).SequenceEqual(solution.Verdicts.All))
            {
                return;
            }

            // A question stays until it is answered.
            _findings = findings.TurnedLike(_findings);
            var renewed = Renewed(State.Revision + 1, State.Screen.Number + 1) with
            {
                IsSearching = solution.Verdicts != _verdicts,
            };
            var staysUp = State.Screen.Candidates.Length > 0 || renewed.Screen.Candidates.Length == 0;
            State = staysUp ? renewed with { Screen = State.Screen } : renewed;
        }
    }

    public void NoteTrouble(string trouble)
    {
        lock (_gate)
        {
            State = State with { Revision = State.Revision + 1, IsSearching = false, Trouble = trouble };
        }
    }

    /// <summary>Takes no more verdicts, and returns all that there are.</summary>
    public Verdicts Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            return _verdicts;
        }
    }

    private void Rule(int screen, Ruling ruling, Func<IEnumerable<Join>, IEnumerable<Join>> among)
    {
        lock (_gate)
        {
            Require(screen);
            var joins = among(State.Screen.Candidates.Select(candidate => candidate.Join)).ToArray();
            var time = NextTime();
            if (joins.Length == 0)
            {
                throw new InputException("There is no such candidate.");
            }

            _docket.Give(Array.ConvertAll(joins, join => new Verdict(join, ruling, time)), Source, _plan);
            NoteChange();
            State = Renewed(State.Revision + 1, screen + 1);
        }
    }

    private void Require(int screen)
    {
        if (_isClosed || screen != State.Screen.Number)
        {
            throw new InputException(
                _isClosed
                    ? "The review has ended."
                    : "The question had changed, so that was not recorded. Here is the new one."
            );
        }
    }

    /// <summary>
    /// Verdicts that were given together share their time, and no others do. The file holds milliseconds.
    /// </summary>
    private DateTimeOffset NextTime()
    {
        var last = _verdicts.All is [.., { Time: { } time }] ? time.ToUnixTimeMilliseconds() : 0;
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        return DateTimeOffset.FromUnixTimeMilliseconds(now == last ? now + 1 : now);
    }

    private void NoteChange()
    {
        _verdicts = _docket.Verdicts;
        _changed.SetResult();
        _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    private ReviewState Renewed(int revision, int screen, (int Pose, Side Side)? edge = null)
    {
        var questionnaire = new Questionnaire(_findings.PuzzleUnder(_verdicts).Judge, _verdicts, _findings.Joins);
        var table = new Worktable(_bag, questionnaire.Settled, _findings.Upright);
        var next = Screen.Of(screen, questionnaire.Questions, table, edge);
        return new ReviewState(revision, next, table, _verdicts, _findings.Quarters, IsSearching: true, Trouble: null);
    }
}
