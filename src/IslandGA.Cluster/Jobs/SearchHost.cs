using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Islands;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Network;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Storage;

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
        SetupFor(PuzzleFile.Read(parcel, new PageFormat(_opening.Columns, _opening.Rows, _opening.Pages)));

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

    private static IActorRef StartIsland(IslandSetup setup, int id, long generationLimit)
    {
        var props = Props.Create(() => new IslandActor(setup, id, generationLimit));
        return Context.ActorOf(props.WithDispatcher(AkkaSettings.IslandDispatcher), IslandName(id));
    }

    private IslandSetup SetupFor(IPuzzle puzzle)
    {
        var settings = SettingsText.Read(_opening.Settings);
        if (settings.Archive.Bound && puzzle is GridPuzzle { Grid: var grid })
        {
            Node.Bounds[Job] = new LowerBound(grid);
        }

        var start = puzzle.Unpack(_opening.Start);
        return new IslandSetup(
            Job,
            puzzle,
            settings,
            start,
            _opening.HasLayout,
            _opening.RestsOnConvergence,
            Owner,
            Node,
            _finish.Token
        );
    }

    private void Reconcile(Assignment assignment)
    {
        if (Input is not { } setup)
        {
            return;
        }

        var nodes = assignment.NodeOfIsland;
        var running = Enumerable.Range(0, nodes.Length).Where(id => nodes[id] >= 0).ToArray();
        var mine = Array.FindAll(running, id => nodes[id] == assignment.You);
        foreach (var stray in Context.GetChildren().ExceptBy(mine.Select(IslandName), child => child.Path.Name))
        {
            Context.Stop(stray);
        }

        string PathOf(int id) => $"{assignment.Nodes[nodes[id]]}{Self.Path.ToStringWithoutAddress()}/{IslandName(id)}";
        foreach (var id in mine)
        {
            var island = Context
                .Child(IslandName(id))
                .GetOrElse(() => StartIsland(setup, id, assignment.GenerationLimits[id]));
            var targets = setup.Settings.Topology.TargetsOf(Array.IndexOf(running, id), running.Length);
            island.Tell(new IslandActor.SendMigrantsTo([.. targets.Select(target => PathOf(running[target]))]));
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
