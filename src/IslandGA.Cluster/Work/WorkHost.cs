using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Network;
using IslandGA.Core.Chips.Indexing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Grids;

namespace IslandGA.Cluster.Work;

/// <summary>Shared work on one node. It does the blocks that it is ordered to, one on each core at a time.</summary>
internal sealed class WorkHost : Host<ISharedWork>
{
    private readonly List<DoBlock> _arriving = [];
    private readonly Queue<Chore> _waiting = new();
    private readonly Stack<IActorRef> _idle = new();
    private readonly HashSet<int> _orders = [];

    public WorkHost(OpenWork opening, IActorRef foreman, NodeServices node)
        : base(opening, foreman, node)
    {
        Receive<DoBlock>(Accept, _ => Input is not null);
        Receive<Done>(Deliver);
        for (var core = 0; core < node.Cores; core++)
        {
            _idle.Push(Context.ActorOf(Props.Create<Worker>().WithDispatcher(AkkaSettings.IslandDispatcher)));
        }
    }

    protected override int[] Orders => [.. _orders];

    protected override ISharedWork Unpack(BinaryReader parcel) =>
        (WorkKind)parcel.ReadByte() switch
        {
            WorkKind.PairsOfChips => ChipPairs.Read(parcel),
            WorkKind.LookupOfChips => EdgeLookup.Read(parcel),
            WorkKind.DescribingOfChips => EdgeDescriber.Read(parcel),
            WorkKind.PairsOfGrid => GridPairs.Read(parcel),
            _ => throw new InvalidDataException("The work is of no known kind."),
        };

    /// <summary>
    /// The parts of an order come in a row. One that lacks any is never begun, and is written off in time.
    /// </summary>
    private void Accept(DoBlock part)
    {
        _arriving.RemoveAll(earlier => earlier.Number != part.Number);
        _arriving.Add(part);
        if (_arriving.Count == part.Parts)
        {
            _orders.Add(part.Number);
            _waiting.Enqueue(
                new Chore(
                    Input!,
                    part.Number,
                    Flat.Joined(_arriving.Select(arrived => (ArraySegment<byte>)arrived.Bytes))
                )
            );
            _arriving.Clear();
            HandOut();
        }
    }

    private void HandOut()
    {
        while (_idle.Count > 0 && _waiting.TryDequeue(out var chore))
        {
            _idle.Pop().Tell(chore);
        }
    }

    private void Deliver(Done done)
    {
        _idle.Push(Sender);
        HandOut();
        var parts = Parcel.PartsOf(done.Result);
        foreach (var (index, part) in parts.Index())
        {
            Owner.Tell(new BlockPart(Job, done.Number, index, parts.Length, part));
        }

        _orders.Remove(done.Number);
    }

    private sealed record Chore(ISharedWork Work, int Number, byte[] Order);

    private sealed record Done(int Number, byte[] Result);

    private sealed class Worker : ReceiveActor
    {
        public Worker() => Receive<Chore>(chore => Sender.Tell(new Done(chore.Number, chore.Work.Do(chore.Order))));
    }
}
