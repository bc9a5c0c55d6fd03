namespace IslandGA.Core.Sharing;

/// <summary>Those who do shared work: the cores of this process, or the nodes of a cluster.</summary>
internal interface IWorkforce
{
    /// <summary>Returns when every block has been taken.</summary>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    void Do(IWorkPlan plan, CancellationToken interrupt);
}

/// <summary>Does all blocks in this process.</summary>
internal sealed class OwnCores(Headway? headway = null) : IWorkforce
{
    /// <summary>For an island, which has one core of its own and must leave the others to its neighbours.</summary>
    public bool IsOneOnly { get; init; }

    public void Do(IWorkPlan plan, CancellationToken interrupt)
    {
        var (gate, next) = (new Lock(), -1);
        headway?.Expect(plan.Blocks);
        int Next() => Interlocked.Increment(ref next);
        void DoBlocks()
        {
            for (var block = Next(); block < plan.Blocks && !interrupt.IsCancellationRequested; block = Next())
            {
                plan.Prepare(block);
                byte[] order;
                lock (gate)
                {
                    order = plan.OrderFor(block);
                }

                var result = plan.Work.Do(order);
                lock (gate)
                {
                    plan.Take(block, result);
                }

                headway?.Step();
            }
        }

        Cores.ForEach(IsOneOnly ? 1 : Environment.ProcessorCount, _ => DoBlocks());
        interrupt.ThrowIfCancellationRequested();
    }
}
