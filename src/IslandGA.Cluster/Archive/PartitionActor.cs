using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;
using IslandGA.Core.Logging;

namespace IslandGA.Cluster.Archive;

/// <summary>One partition of one job's archive. In a cluster it is a sharded entity.</summary>
internal sealed class PartitionActor : ReceiveActor, IDisposable
{
    /// <summary>A living job inspects its partitions every second.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromSeconds(20);

    private readonly NodeServices _node;
    private readonly IActorRef? _keeper;
    private readonly string _address = ((ExtendedActorSystem)Context.System).Provider.DefaultAddress.ToString();
    private PartitionContent? _content;

    /// <param name="keeper">Null in one process, where partitions never move.</param>
    public PartitionActor(NodeServices node, IActorRef? keeper)
    {
        (_node, _keeper) = (node, keeper);
        Receive<ClosePartition>(_ => Context.Stop(Self));
        Receive<ReceiveTimeout>(_ => Context.Stop(Self));
        Receive<HandOver>(_ => Park());
        Receive<IPartitionMessage>(Serve, _ => _content is not null);
        ReceiveAsync<IPartitionMessage>(OpenAsync);
        SetReceiveTimeout(keeper is null ? null : Abandoned);
    }

    public static string NameOf(IPartitionMessage message) => $"{message.Job}_{message.Partition}";

    public void Dispose() => _content?.Dispose();

    protected override void PostStop()
    {
        _node.Board.Partitions.TryRemove(Self, out _);
        Dispose();
    }

    /// <summary>Other messages wait in the mailbox meanwhile.</summary>
    private async Task OpenAsync(IPartitionMessage first)
    {
        _content = new PartitionContent(first.Partition, _node.Budget);
        if (_keeper is not null && await Keeper.ClaimAsync(Context.System, first, _content) is { } source)
        {
            _node.Log.Info(
                "partition",
                "an archive partition has moved here with its content",
                ("job", first.Job),
                ("partition", first.Partition),
                ("from", source),
                ("node", _node.Name),
                ("layouts", _content.Stored)
            );
        }

        Serve(first);
    }

    private void Serve(IPartitionMessage message)
    {
        switch (message)
        {
            case OfferKeys offer:
                Answer(offer, _content!);
                break;
            case ForgetScope ended:
                _content!.Forget(ended.Scope);
                break;
            default:
                Report(message.Job, message.Partition, _content!);
                break;
        }
    }

    private void Report(string job, int partition, PartitionContent content)
    {
        var (offered, stored, bytes) = (content.Offered, content.Stored, content.Bytes);
        _node.Board.Partitions[Self] = new PartitionStatus(job, partition, _node.Name, offered, stored, bytes);
        Sender.Tell(
            new PartitionReport(
                job,
                partition,
                _node.Name,
                content.Lineage,
                offered,
                stored,
                bytes,
                content.TimesForgotten
            )
        );
    }

    private void Answer(OfferKeys offer, PartitionContent content)
    {
        try
        {
            Sender.Tell(new KeysAnswered(content.Answer(offer, _node.Bounds.GetValueOrDefault(offer.Job)), _address));
        }
        catch (Exception error) when (OfferCodec.IsMalformed(error))
        {
            _node.Log.Warn(
                "partition",
                $"a malformed offer was dropped: {error.Message}",
                ("job", offer.Job),
                ("partition", offer.Partition)
            );
        }
    }

    private void Park()
    {
        if (_content is not null)
        {
            _keeper!.Tell(new Keeper.Park(Uri.UnescapeDataString(Self.Path.Name), _content));
            _content = null;
        }

        Context.Stop(Self);
    }

    /// <summary>From sharding, when the partition is to move.</summary>
    public sealed record HandOver;
}
