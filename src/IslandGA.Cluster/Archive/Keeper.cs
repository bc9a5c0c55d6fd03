using Akka.Actor;
using Akka.Cluster;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Network;

namespace IslandGA.Cluster.Archive;

/// <summary>
/// Sharding stops a partition before it starts the successor, so the content waits here in between. The successor asks
/// every node's keeper for it, and pulls it in chunks.
/// </summary>
internal sealed class Keeper : ReceiveActor, IWithTimers
{
    public const string Name = "keeper";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>After this long without a claim, the job has ended or the successor has given up.</summary>
    private static readonly TimeSpan Unclaimed = TimeSpan.FromSeconds(8);

    private readonly Dictionary<string, (PartitionContent Content, int NextChunk)> _parked = [];
    private readonly List<IActorRef> _waiting = [];

    public Keeper()
    {
        Receive<Park>(park =>
        {
            _parked.GetValueOrDefault(park.Name).Content?.Dispose();
            Keep(park.Name, park.Content, 0);
        });
        Receive<ClaimPartition>(Serve);
        Receive<Drop>(drop => Release(drop.Name));
        Receive<AwaitEmpty>(_ =>
        {
            _waiting.Add(Sender);
            AnswerWaitersIfEmpty();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>
    /// Fills the content from whichever keeper has its predecessor's, and names that node. Null if none has.
    /// </summary>
    public static async Task<string?> ClaimAsync(
        ActorSystem system,
        IPartitionMessage partition,
        PartitionContent content
    )
    {
        var state = Akka.Cluster.Cluster.Get(system).State;
        var nodes = state
            .Members.Except(state.Unreachable)
            .Where(member => member.HasRole(Roles.Node) && member.Status != MemberStatus.Down);
        var claims = await Task.WhenAll(
            nodes.Select(async member => (member.Address, Chunk: await AskAsync(member.Address, 0)))
        );
        var (source, chunk) = claims.FirstOrDefault(claim => claim.Chunk is not null);
        try
        {
            for (var index = 1; chunk is not null; index++)
            {
                content.Add(chunk);
                if (chunk.Prefixes.Length == 0)
                {
                    return Names.NameOf(source);
                }

                chunk = await AskAsync(source, index);
            }
        }
        catch (Exception error) when (OfferCodec.IsMalformed(error))
        {
            // The content keeps its own lineage, and the coordinator reports the loss.
        }

        return null;

        async Task<PartitionChunk?> AskAsync(Address node, int index)
        {
            try
            {
                var claim = new ClaimPartition(partition.Job, partition.Partition, index);
                return await system.ActorSelection($"{node}/user/{Name}").Ask(claim, Patience) as PartitionChunk;
            }
            catch (AskTimeoutException)
            {
                return null;
            }
        }
    }

    protected override void PostStop() => _parked.Keys.ToList().ForEach(Release);

    private void Keep(string name, PartitionContent content, int nextChunk)
    {
        _parked[name] = (content, nextChunk);
        Timers.StartSingleTimer(name, new Drop(name), Unclaimed);
    }

    private void Serve(ClaimPartition claim)
    {
        var name = PartitionActor.NameOf(claim);
        if (!_parked.TryGetValue(name, out var parked) || parked.NextChunk != claim.Chunk)
        {
            Sender.Tell(new NothingParked());
            return;
        }

        var chunk = parked.Content.NextChunk();
        Sender.Tell(chunk);
        Keep(name, parked.Content, claim.Chunk + 1);
        if (chunk.Prefixes.Length == 0)
        {
            Release(name);
        }
    }

    private void Release(string name)
    {
        if (_parked.Remove(name, out var parked))
        {
            parked.Content.Dispose();
        }

        AnswerWaitersIfEmpty();
    }

    private void AnswerWaitersIfEmpty()
    {
        if (_parked.Count == 0)
        {
            _waiting.ForEach(waiter => waiter.Tell(Akka.Done.Instance));
            _waiting.Clear();
        }
    }

    public sealed record Park(string Name, PartitionContent Content);

    /// <summary>Answered once nothing is parked here. A graceful leave waits for that.</summary>
    public sealed record AwaitEmpty;

    private sealed record Drop(string Name);
}
