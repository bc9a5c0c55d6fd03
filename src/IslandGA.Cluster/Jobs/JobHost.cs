using Akka.Actor;
using IslandGA.Cluster.Islands;
using IslandGA.Cluster.Nodes;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Cluster.Jobs;

/// <summary>A job on one node. It fetches the cost table, runs the islands that it is assigned, and ends with its coordinator.</summary>
internal sealed class JobHost : ReceiveActor, IWithTimers, IDisposable
{
    private readonly OpenJob _job;
    private readonly IActorRef _coordinator;
    private readonly NodeServices _node;
    private readonly IActorRef _archive;
    private readonly CancellationTokenSource _finish = new();
    private TableDownload? _download;
    private IslandSetup? _setup;

    public JobHost(OpenJob job, IActorRef coordinator, NodeServices node, IActorRef archive)
    {
        (_job, _coordinator, _node, _archive) = (job, coordinator, node, archive);
        _download = new TableDownload(job.TableBytes);
        Receive<OpenJob>(_ => Announce());
        Receive<TableChunk>(Store);
        Receive<Retry>(_ => Request(_download?.Outstanding ?? []));
        Receive<Assignment>(Reconcile);
        Receive<FinishJob>(Finish);
        Receive<CloseJob>(_ => Close());
        Receive<Terminated>(_ => Close());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public void Dispose() => _finish.Dispose();

    protected override void PreStart()
    {
        _node.NoteJob(_job.Job, "a job has started here");
        Context.Watch(_coordinator);
        Timers.StartPeriodicTimer(nameof(Retry), new Retry(), TimeSpan.FromSeconds(2));
        Request(_download!.NextRequests());
    }

    protected override void PostStop()
    {
        _finish.Cancel();
        _node.Bounds.TryRemove(_job.Job, out _);
        _node.NoteJob(_job.Job, "a job has ended here");
    }

    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(error =>
        {
            _coordinator.Tell(new JobFailed(_job.Job, error.ToString()));
            return Directive.Stop;
        });

    private static string IslandName(int island) => $"island-{island}";

    private void Request(IEnumerable<int> chunks)
    {
        foreach (var index in chunks)
        {
            _coordinator.Tell(new WantChunk(_job.Job, index));
        }
    }

    private void Store(TableChunk chunk)
    {
        _download?.Add(chunk);
        if (_download is not { IsComplete: true })
        {
            Request(_download?.NextRequests() ?? []);
            return;
        }

        try
        {
            var puzzle = Puzzle.FromBytes(_download.Bytes, new PageFormat(_job.Columns, _job.Rows, _job.Pages));
            var seed = puzzle.Geometry.Unpack(_job.Seed);
            _setup = new IslandSetup(
                _job.Job,
                puzzle,
                SettingsText.Read(_job.Settings),
                seed,
                _coordinator,
                _archive,
                _node,
                _finish.Token
            );
            if (_setup.Settings.Archive.Bound)
            {
                _node.Bounds[_job.Job] = new LowerBound(puzzle);
            }

            _download = null;
            Timers.CancelAll();
            Announce();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or System.Text.Json.JsonException)
        {
            _coordinator.Tell(new JobFailed(_job.Job, error.Message));
            Close();
        }
    }

    private void Announce()
    {
        if (_setup is not null)
        {
            _coordinator.Tell(new JobReady(_job.Job, _node.Cores));
        }
    }

    private void Reconcile(Assignment assignment)
    {
        if (_setup is not { } setup)
        {
            return;
        }

        var running = Enumerable.Range(0, assignment.NodeOfIsland.Length).Where(id => assignment.NodeOfIsland[id] >= 0).ToArray();
        var mine = running.Index().Where(island => assignment.NodeOfIsland[island.Item] == assignment.You).ToArray();
        foreach (
            var stray in Context.GetChildren().ExceptBy(mine.Select(island => IslandName(island.Item)), child => child.Path.Name)
        )
        {
            Context.Stop(stray);
        }

        string PathOf(int id) =>
            $"{assignment.Nodes[assignment.NodeOfIsland[id]]}{Self.Path.ToStringWithoutAddress()}/{IslandName(id)}";
        foreach (var (place, id) in mine)
        {
            var limit = assignment.GenerationLimits[id];
            var island = Context
                .Child(IslandName(id))
                .GetOrElse(() =>
                    Context.ActorOf(
                        Props.Create(() => new IslandActor(setup, id, limit)).WithDispatcher(IslandActor.Dispatcher),
                        IslandName(id)
                    )
                );
            island.Tell(
                new IslandActor.SendMigrantsTo([
                    .. setup.Settings.Topology.TargetsOf(place, running.Length).Select(target => PathOf(running[target])),
                ])
            );
        }
    }

    private void Finish(FinishJob finish)
    {
        _finish.Cancel();
        foreach (var island in Context.GetChildren())
        {
            island.Tell(finish);
        }
    }

    private void Close()
    {
        _finish.Cancel();
        Context.Stop(Self);
    }

    private sealed record Retry;
}
