using Akka.Actor;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;

namespace IslandGA.Cluster.Hosting;

/// <summary>
/// A job's dealings with the nodes: opening it on them, serving its input, and knowing which are ready.
/// </summary>
/// <param name="parcel">Null in one process, where the input is at hand.</param>
/// <param name="openingAt">The message that opens the job, for the number of a beat.</param>
internal sealed class JobNodes(string job, Parcel? parcel, Func<int, IOpening> openingAt, IActorContext context)
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>How many beats a job waits for a node to come back when none is left.</summary>
    private const int MostBeatsAlone = 15;

    /// <summary>Whatever a node claims.</summary>
    private const int MostCores = 1024;

    private readonly Dictionary<string, int> _coresOfReady = [];
    private Dictionary<string, Address> _addresses = [];
    private int _beatsAlone;

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, Address> Addresses => _addresses;

    public IReadOnlyDictionary<string, int> CoresOfReady => _coresOfReady;

    public int Beats { get; private set; }

    public bool AreAllAway => _addresses.Count == 0;

    public bool AreLost => _beatsAlone > MostBeatsAlone;

    public void Update(IEnumerable<Address> nodes)
    {
        _addresses = nodes.Distinct().ToDictionary(Names.NameOf);
        foreach (var gone in _coresOfReady.Keys.Except(_addresses.Keys).ToList())
        {
            _coresOfReady.Remove(gone);
        }

        TellAll(openingAt(Beats));
    }

    /// <summary>
    /// Opens the job on every node, also on one that was ready before: it may have been restarted since.
    /// </summary>
    public void Beat(JobProgress? progress)
    {
        _beatsAlone = AreAllAway ? _beatsAlone + 1 : 0;
        TellAll(openingAt(++Beats));
        TellAll(new JobProgressed(job, progress?.ToJson() ?? "null"));
    }

    /// <summary>Says whether that is news.</summary>
    public bool MarkReady(string node, int cores) =>
        _addresses.ContainsKey(node) && _coresOfReady.TryAdd(node, Math.Clamp(cores, 1, MostCores));

    public void Serve(WantChunks wanted, IActorRef host)
    {
        foreach (var index in wanted.Indexes)
        {
            IJobMessage answer = parcel?.Chunk(index) is { } bytes ? new Chunk(job, index, bytes) : new CloseJob(job);
            host.Tell(answer, context.Self);
        }
    }

    public void Tell(string node, IJobMessage message) =>
        context.ActorSelection($"{_addresses[node]}/user/{Names.NodeActor}").Tell(message, context.Self);

    public void TellAll(IJobMessage message) => _addresses.Keys.ToList().ForEach(node => Tell(node, message));

    /// <summary>Another one at each beat, as some may be outside the cluster just now.</summary>
    public void TellOne(IJobMessage message)
    {
        if (!AreAllAway)
        {
            Tell(_addresses.Keys.ElementAt(Beats % _addresses.Count), message);
        }
    }
}
