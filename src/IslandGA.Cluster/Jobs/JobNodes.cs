using Akka.Actor;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Nodes;

namespace IslandGA.Cluster.Jobs;

/// <summary>The coordinator's dealings with the nodes: opening the job on them, and telling each which islands to run.</summary>
internal sealed class JobNodes
{
    private readonly SearchRequest _request;
    private readonly IActorContext _context;
    private readonly RunLog _log;
    private readonly byte[] _table;
    private readonly OpenJob _open;
    private readonly IslandRoster _roster;
    private readonly Dictionary<string, int> _coresOfReady = [];
    private Dictionary<string, Address> _addresses = [];

    public JobNodes(SearchRequest request, IActorContext context, RunLog log)
    {
        (_request, _context, _log) = (request, context, log);
        var (format, geometry) = (request.Puzzle.Format, request.Puzzle.Geometry);
        _table = geometry.ToBytes();
        var seed = request.Seed is null ? [] : geometry.Pack(request.Seed);
        _open = new OpenJob(
            request.Job,
            format.Columns,
            format.Rows,
            format.Pages,
            SettingsText.Write(request.Settings),
            _table.Length,
            seed
        );
        _roster = new IslandRoster(request.Islands);
    }

    public IReadOnlyList<IslandRecord> Islands => _roster.Islands;

    public bool AreAllAway => _addresses.Count == 0;

    public void Update(IEnumerable<Address> nodes)
    {
        _addresses = nodes.Distinct().ToDictionary(NodeServices.NameOf);
        foreach (var gone in _coresOfReady.Keys.Except(_addresses.Keys).ToList())
        {
            _coresOfReady.Remove(gone);
        }

        Direct();
    }

    public void MarkReady(Address node, int cores)
    {
        if (
            _addresses.ContainsKey(NodeServices.NameOf(node))
            && _coresOfReady.TryAdd(NodeServices.NameOf(node), Math.Clamp(cores, 1, 1024))
        )
        {
            Direct();
        }
    }

    public TableChunk? Chunk(int index) =>
        index >= 0 && (long)index * TableChunk.Size is var start && start < _table.Length
            ? new TableChunk(_request.Job, index, _table[(int)start..(int)Math.Min(start + TableChunk.Size, _table.Length)])
            : null;

    /// <summary>Tells every node what it should be doing now. Saying it again is harmless.</summary>
    public void Direct()
    {
        foreach (var island in _roster.Spread(_coresOfReady).Where(island => island is { Elite: not null, Node: not null }))
        {
            _log.Info(
                "placement",
                "an island restarts from its best layout",
                ("job", _request.Job),
                ("island", island.Id),
                ("node", island.Node!)
            );
        }

        var names = _addresses.Keys.ToList();
        var assignment = new Assignment(
            _request.Job,
            [.. _addresses.Values.Select(address => address.ToString())],
            0,
            [.. Islands.Select(island => names.IndexOf(island.Node!))],
            [.. Islands.Select(island => _request.Generations - island.GenerationsBefore ?? long.MaxValue)]
        );
        foreach (var (place, address) in _addresses.Values.Index())
        {
            // Also to a node that was ready before: it may have been restarted under its old address.
            Door(address).Tell(_open, _context.Self);
            Door(address).Tell(assignment with { You = place }, _context.Self);
        }
    }

    public void TellAll(IJobMessage message)
    {
        foreach (var address in _addresses.Values)
        {
            Door(address).Tell(message, _context.Self);
        }
    }

    private ActorSelection Door(Address node) => _context.ActorSelection($"{node}/user/{NodeActor.Name}");
}
