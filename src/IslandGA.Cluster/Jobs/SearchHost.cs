using Akka.Actor;
using IslandGA.Cluster.Islands;
using IslandGA.Cluster.Nodes;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Cluster.Jobs;

/// <summary>A round of search on one node. It runs the islands that it is assigned.</summary>
internal sealed class SearchHost : Host<IslandSetup>, IDisposable
{
    private readonly OpenJob _opening;
    private readonly CancellationTokenSource _finish = new();

    public SearchHost(OpenJob opening, IActorRef coordinator, NodeServices node)
        : base(opening, coordinator, node)
    {
        _opening = opening;
        Receive<Assignment>(Reconcile);
        Receive<FinishJob>(Finish);
    }

    protected override IslandSetup? InputAtHand =>
        Node.Puzzles.TryGetValue(Job, out var puzzle) ? SetupFor(puzzle) : null;

    public void Dispose() => _finish.Dispose();

    protected override IslandSetup Unpack(BinaryReader parcel) =>
        SetupFor(Puzzle.Read(parcel, new PageFormat(_opening.Columns, _opening.Rows, _opening.Pages)));

    protected override void Close()
    {
        _finish.Cancel();
        base.Close();
    }

    protected override void PostStop()
    {
        _finish.Cancel();
        Node.Bounds.TryRemove(Job, out _);
        base.PostStop();
    }

    private static string IslandName(int island) => $"island-{island}";

    private IslandSetup SetupFor(Puzzle puzzle)
    {
        var settings = SettingsText.Read(_opening.Settings);
        if (settings.Archive.Bound)
        {
            Node.Bounds[Job] = new LowerBound(puzzle);
        }

        var start = puzzle.Geometry.Unpack(_opening.Start);
        return new IslandSetup(Job, puzzle, settings, start, _opening.HasLayout, Driver, Node, _finish.Token);
    }

    private void Reconcile(Assignment assignment)
    {
        if (Input is not { } setup)
        {
            return;
        }

        var running = Enumerable
            .Range(0, assignment.NodeOfIsland.Length)
            .Where(id => assignment.NodeOfIsland[id] >= 0)
            .ToArray();
        var mine = running.Index().Where(island => assignment.NodeOfIsland[island.Item] == assignment.You).ToArray();
        var names = mine.Select(island => IslandName(island.Item));
        foreach (var stray in Context.GetChildren().ExceptBy(names, child => child.Path.Name))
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
                    .. setup
                        .Settings.Topology.TargetsOf(place, running.Length)
                        .Select(target => PathOf(running[target])),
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
}
