using System.Diagnostics;
using IslandGA.Core.Review;
using IslandGA.Engine.Files;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;
using IslandGA.Workbench.Reviewing;
using IslandGA.Workbench.Views;

namespace IslandGA.Workbench.Serving;

/// <summary>What the page may say, and how it follows the review to its end.</summary>
internal sealed class Routes
{
    /// <summary>
    /// A page that waits for a change is answered this often anyway, which shows that both are alive.
    /// </summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    /// <summary>For a page to fetch the results, before the process ends.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(10);

    private static readonly string[] Results = [ReportWriter.FileName, ResultWriter.PdfName];

    private readonly ReviewSession _session;
    private readonly Reader _reader;
    private readonly Job _job;
    private readonly Catalogue _catalogue;
    private readonly Lookups _lookups;
    private readonly TaskCompletionSource _taken = ReviewState.NewSignal();
    private Stopwatch? _sinceHeard;

    public Routes(ReviewSession session, Reader reader, Job job)
    {
        (_session, _reader, _job, _catalogue) = (session, reader, job, new Catalogue(session.State.Proof.Bag));
        _lookups = new Lookups(session, _catalogue, reader);
    }

    private OutputFolder Folder => _job.Case.Folder!;

    public async Task<Reply> AnswerAsync(Request request) =>
        request switch
        {
            { Body: not null } => Do(request) ? Reply.Json(Status()) : Reply.NotFound,
            { Path: ["state"] } => await StateAsync(Request.Whole(request["after"] ?? "0")),
            { Path: ["results", var name] } when Offered().Contains(name) => Reply.File(
                name,
                await File.ReadAllBytesAsync(Folder.PathOf(name))
            ),
            _ => _lookups.Get(request),
        };

    /// <summary>Tells a page that is open how the job has ended, and waits until it has taken that in.</summary>
    public async Task EndAsync(Ending ending)
    {
        _session.End(ending);
        if (_sinceHeard?.Elapsed < 3 * Heartbeat)
        {
            await Task.WhenAny(_taken.Task, Task.Delay(Farewell));
        }
    }

    private bool Do(Request request)
    {
        var proof = _session.State.Proof;
        Action? deed = request.Path switch
        {
            ["keep"] => () => Rule(Ruling.Keep),
            ["forbid"] => () => Rule(Ruling.Forbid),
            ["skip"] => () => Rule(Ruling.Skip),
            ["take-back"] => () => _session.TakeBack(request.Said<int[]>()),
            ["restore"] => () => _session.Restore(request.Said<int[]>()),
            ["turn", var pose] => () => _session.Turn(Request.Whole(pose, below: proof.Poses.Count)),
            ["finish", var seen] => () => _session.Finish(Request.Whole(seen)),
            ["farewell"] => () => _taken.TrySetResult(),
            _ => null,
        };
        void Rule(Ruling ruling) =>
            _session.Rule(
                ruling,
                Array.ConvertAll(request.Said<string?[]>(), name => JoinName.Parse(name ?? "", proof.Bag))
            );

        deed?.Invoke();
        return deed is not null;
    }

    private async Task<Reply> StateAsync(int known)
    {
        _sinceHeard = Stopwatch.StartNew();
        if (_session.State is var state && state.Revision == known)
        {
            await Task.WhenAny(state.Replaced.Task, Task.Delay(Heartbeat));
        }

        return Reply.Json(Status());
    }

    private object Status()
    {
        var state = _session.State;
        var (edition, answers) = (state.Proof.Edition, Array.FindAll(_session.Answers(), answer => answer.IsInForce));
        return new
        {
            state.Revision,
            Proof = state.Proof.Number,
            IsUpdating = !state.IsUpToDate && state.Trouble is null,
            state.Trouble,
            edition.Bag.Poses.Turns,
            Pages = PageViews.AllIn(edition),
            Trays = _catalogue.TraysOf(state.Proof).ToDictionary(tray => tray.Key, tray => tray.Count()),
            Answers = answers.Length,
            LastAnswer = answers.FirstOrDefault()?.Verdicts.Select(logged => logged.Number),
            PagesRead = _reader.CanRead ? _reader.PagesReadOf(edition) : (int?)null,
            state.IsClosed,
            Progress = state.IsClosed ? _job.Phases.Now : null,
            Ending = state.Ending is null
                ? null
                : new
                {
                    state.Ending.Failure,
                    Folder = FullPathOf(""),
                    Report = new Uri(FullPathOf(ReportWriter.FileName)).AbsoluteUri,
                    Files = Offered(),
                },
        };
    }

    private string FullPathOf(string name) => Path.GetFullPath(Folder.PathOf(name));

    /// <summary>The results that a browser can hold. The report of a large case needs the files beside it.</summary>
    private string[] Offered() => _session.State.Ending is { Failure: null, StandsAlone: true } ? Results : [];
}
