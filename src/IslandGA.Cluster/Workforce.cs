using Akka.Actor;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Work;
using IslandGA.Core;
using IslandGA.Core.Sharing;

namespace IslandGA.Cluster;

/// <summary>Gives one job's shared work to the nodes if it is for them, and otherwise does it here.</summary>
/// <param name="driver">It is only waited for when there is such work.</param>
internal sealed class Workforce(string job, Task<Driver> driver, Headway headway) : IWorkforce
{
    private readonly Dictionary<ISharedWork, IActorRef?> _foremen = [];
    private int _hired;

    /// <exception cref="Network.ClusterException">The cluster was lost.</exception>
    public void Do(IWorkPlan plan, CancellationToken interrupt)
    {
        if (plan.Blocks == 0 || ForemanOf(plan.Work) is not { } foreman)
        {
            new OwnCores(headway).Do(plan, interrupt);
            return;
        }

        var outcome = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        foreman.Tell(new Foreman.Begin(plan, outcome));
        using var registration = interrupt.Register(() => foreman.Tell(new Foreman.Halt()));
        outcome.Task.GetAwaiter().GetResult();
        interrupt.ThrowIfCancellationRequested();
    }

    /// <summary>Frees all work so far. More may follow.</summary>
    public void Release()
    {
        _foremen.Values.ToList().ForEach(foreman => foreman?.Tell(PoisonPill.Instance));
        _foremen.Clear();
    }

    private IActorRef? ForemanOf(ISharedWork work)
    {
        if (work.IsForNodes && !_foremen.ContainsKey(work))
        {
            var name = JobName.OfScoring(job, ++_hired);
            _foremen[work] = driver.GetAwaiter().GetResult().Hire(name, work, headway);
        }

        return _foremen.GetValueOrDefault(work);
    }
}
