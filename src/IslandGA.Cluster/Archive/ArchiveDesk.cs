using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Archive;

namespace IslandGA.Cluster.Archive;

/// <summary>
/// A node's way into the archive for those elsewhere. It takes one message for many partitions, and passes the parts
/// on. Sharding finds a partition wherever it is, so a part that has come to the wrong node only takes longer.
/// </summary>
internal sealed class ArchiveDesk : ReceiveActor
{
    public const string Name = "archive-desk";

    private static readonly TimeSpan InspectionPatience = TimeSpan.FromSeconds(3);

    private readonly IActorRef _archive;
    private readonly TimeSpan? _timeout;

    public ArchiveDesk(IActorRef archive, NodeServices node)
    {
        (_archive, _timeout) = (archive, node.ArchiveTimeout);
        Receive<OfferBatch>(batch => Reply(AnswerAsync(batch)));
        Receive<InspectArchive>(all => Each(all, partition => Inspect(all.Job, partition)));
        Receive<ForgetFocus>(all =>
            Each(all, partition => archive.Tell(new ForgetScope(all.Job, partition, all.Scope)))
        );
        Receive<CloseArchive>(all => Each(all, partition => archive.Tell(new ClosePartition(all.Job, partition))));
    }

    private static void Each(IArchiveMessage message, Action<int> forPartition)
    {
        var count = Math.Min(message.Partitions, ArchiveSettings.MaxPartitions);
        for (var partition = Partitioning.Root; partition < count; partition++)
        {
            forPartition(partition);
        }
    }

    private void Inspect(string job, int partition) =>
        Reply(_archive.Ask<PartitionReport>(new InspectPartition(job, partition), InspectionPatience));

    /// <summary>Whoever asks has a patience of their own, so a failure is not passed on.</summary>
    private void Reply<T>(Task<T> answer)
    {
        var asker = Sender;
        answer.ContinueWith(done => asker.Tell(done.Result), TaskContinuationOptions.OnlyOnRanToCompletion);
    }

    private async Task<BatchAnswered> AnswerAsync(OfferBatch batch)
    {
        var asked = new List<Task<KeysAnswered?>>();
        foreach (var (partition, offer) in batch.Partitions.Zip(batch.Offers))
        {
            asked.Add(AskAsync(new OfferKeys(batch.Job, partition, offer)));
            if (_timeout is null)
            {
                // One after another in one process, so that even a full archive forgets at the same point in every run.
                await asked[^1];
            }
        }

        var answers = await Task.WhenAll(asked);
        return new BatchAnswered(
            [.. answers.Select(one => one?.Answers ?? [])],
            [.. answers.Select(one => one?.Node ?? "")]
        );
    }

    private async Task<KeysAnswered?> AskAsync(OfferKeys offer)
    {
        try
        {
            return await _archive.Ask<KeysAnswered>(offer, _timeout);
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }
}
