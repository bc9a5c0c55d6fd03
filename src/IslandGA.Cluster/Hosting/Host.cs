using Akka.Actor;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;

namespace IslandGA.Cluster.Hosting;

/// <summary>
/// A job on one node. It fetches the job's input, and ends when it is told to or when its driver has fallen silent.
/// </summary>
internal abstract class Host<TInput> : ReceiveActor, IWithTimers
    where TInput : class
{
    /// <summary>In seconds. A living driver speaks every second, and opens the job again if it was only away.</summary>
    private const int MostSilence = 10;

    private readonly IOpening _opening;
    private Download? _download;
    private int _silence;

    protected Host(IOpening opening, IActorRef driver, NodeServices node)
    {
        (_opening, Owner, Node) = (opening, driver, node);
        Receive<IOpening>(again =>
        {
            _silence = 0;
            Announce(again.Beat);
        });
        Receive<Chunk>(Store);
        Receive<Unpacked>(unpacked => Start(unpacked.Input));
        Receive<Status.Failure>(failure => GiveUp(failure.Cause.GetBaseException()));
        Receive<JobProgressed>(news => Node.Board.NoteProgress(Job, JobProgress.Parse(news.Json)));
        Receive<Tick>(_ => Watch());
        Receive<CloseJob>(_ => Close());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected string Job => _opening.Job;

    /// <summary>The actor in the driver that runs the job.</summary>
    protected IActorRef Owner { get; }

    protected NodeServices Node { get; }

    /// <summary>Null until it has arrived.</summary>
    protected TInput? Input { get; private set; }

    /// <summary>The orders that it has been given and has not yet answered.</summary>
    protected virtual int[] Orders => [];

    /// <summary>In the driver's own process, the input is at hand and need not be fetched.</summary>
    protected virtual TInput? InputAtHand => null;

    /// <summary>Runs on another thread, as it may take seconds.</summary>
    protected abstract TInput Unpack(BinaryReader parcel);

    protected virtual void Close() => Context.Stop(Self);

    protected override void PreStart()
    {
        Node.NoteStart(Job);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(1));
        if (InputAtHand is { } input)
        {
            Start(input);
            return;
        }

        _download = new Download(_opening.Bytes);
        Request(_download.NextRequests());
    }

    protected override void PostStop()
    {
        Node.Board.NoteProgress(Job, null);
        Node.NoteEnd(Job);
    }

    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(error =>
        {
            Owner.Tell(new JobFailed(Job, error.ToString()));
            return Directive.Stop;
        });

    private void Request(int[] chunks)
    {
        if (chunks.Length > 0)
        {
            Owner.Tell(new WantChunks(Job, chunks));
        }
    }

    private void Store(Chunk chunk)
    {
        _download?.Add(chunk);
        if (_download is not { IsComplete: true, Parcel: var parcel })
        {
            Request(_download?.NextRequests() ?? []);
            return;
        }

        _download = null;
        Task.Run(() => new Unpacked(Unpack(new BinaryReader(parcel)))).PipeTo(Self);
    }

    private void Start(TInput input)
    {
        Input = input;
        Announce(_opening.Beat);
    }

    private void Announce(int beat)
    {
        if (Input is not null)
        {
            Owner.Tell(new JobReady(Job, beat, Node.Cores, Orders));
        }
    }

    private void Watch()
    {
        Request(_download?.Overdue() ?? []);
        if (Node.IsClustered && ++_silence > MostSilence)
        {
            Close();
        }
    }

    private void GiveUp(Exception cause)
    {
        Owner.Tell(new JobFailed(Job, $"{cause.GetType().Name}: {cause.Message}"));
        Close();
    }

    private sealed record Unpacked(TInput Input);

    private sealed record Tick;
}
