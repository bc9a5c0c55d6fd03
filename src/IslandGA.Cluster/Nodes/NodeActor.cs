using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Work;

namespace IslandGA.Cluster.Nodes;

/// <summary>A node's front door: it opens a host for each job and passes that job's messages on.</summary>
internal sealed class NodeActor : ReceiveActor
{
    public NodeActor(NodeServices node, IActorRef archiveDesk)
    {
        Receive<IArchiveMessage>(archiveDesk.Forward);
        Receive<IJobMessage>(message => PassOn(message, node), message => JobName.IsValid(message.Job));
    }

    /// <summary>A fault in one job ends that job on this node, and touches no other.</summary>
    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private void PassOn(IJobMessage message, NodeServices node)
    {
        var (host, driver) = (Context.Child(message.Job), Sender);
        if (!host.IsNobody())
        {
            host.Forward(message);
        }
        else if (message is OpenJob search)
        {
            Context.ActorOf(Props.Create(() => new SearchHost(search, driver, node)), search.Job);
        }
        else if (message is OpenWork work)
        {
            Context.ActorOf(Props.Create(() => new WorkHost(work, driver, node)), work.Job);
        }
    }
}
