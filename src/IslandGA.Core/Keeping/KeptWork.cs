using IslandGA.Core.Sharing;

namespace IslandGA.Core.Keeping;

/// <summary>
/// Keeps every block of long work as it comes in, so that a job that is killed loses only those in hand.
/// </summary>
internal sealed class KeptWork(IWorkforce workforce, Stages stages) : IWorkforce
{
    private readonly Lazy<IStage> _stage = new(() => stages.Open("blocks"));

    public void Do(IWorkPlan plan, CancellationToken interrupt) =>
        workforce.Do(
            plan is { Work.IsForNodes: true, Blocks: > 0 } ? new Remainder(plan, _stage.Value) : plan,
            interrupt
        );

    /// <summary>Frees the blocks, once what they add up to is at hand.</summary>
    public void Forget()
    {
        if (_stage.IsValueCreated)
        {
            _stage.Value.Clear();
        }
    }

    /// <summary>The blocks of a plan that are still to be done.</summary>
    private sealed class Remainder : IWorkPlan
    {
        private readonly IWorkPlan _plan;
        private readonly IStage _stage;
        private readonly string[] _keys;
        private readonly List<int> _open = [];

        public Remainder(IWorkPlan plan, IStage stage)
        {
            (_plan, _stage) = (plan, stage);

            // Orders change as results come in, so a block is known by the order that it has at the start.
            var work = Digest.Of(plan.Work.Write);
            _keys = [.. Enumerable.Range(0, plan.Blocks).Select(block => work + Digest.Of(plan.OrderFor(block)))];
            foreach (var (block, key) in _keys.Index())
            {
                if (stage.Find<KeptList<byte>>(key) is { } done)
                {
                    plan.Take(block, done.Items);
                }
                else
                {
                    _open.Add(block);
                }
            }
        }

        public ISharedWork Work => _plan.Work;

        public int Blocks => _open.Count;

        public void Prepare(int block) => _plan.Prepare(_open[block]);

        public byte[] OrderFor(int block) => _plan.OrderFor(_open[block]);

        public void Take(int block, byte[] result)
        {
            _plan.Take(_open[block], result);
            _stage.Add(_keys[_open[block]], new KeptList<byte>(result));
        }
    }
}
