using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Cluster.Islands;

/// <summary>What the islands of one job share on one node.</summary>
/// <param name="HasLayout">Whether the coordinator had one when the job was opened here.</param>
/// <param name="Finish">Cuts a generation short, which a message could not.</param>
internal sealed record IslandSetup(
    string Job,
    IPuzzle Puzzle,
    SearchSettings Settings,
    Layout? Start,
    bool HasLayout,
    bool RestsOnConvergence,
    IActorRef Coordinator,
    NodeServices Node,
    CancellationToken Finish
);
