using System.Collections.Concurrent;
using Akka.Actor;
using IslandGA.Cluster.Messages;
using IslandGA.Core;
using IslandGA.Core.Archive;

namespace IslandGA.Cluster.Archive;

/// <summary>
/// Carries one island's offers to the partitions, in one message for each node. An offer is never sent twice, or the
/// island would meet its own layouts as duplicates. A partition that fails to answer is passed over until a probe finds
/// it back.
/// </summary>
/// <param name="timeout">For a partition. Null in one process.</param>
internal sealed class ArchiveLink(string job, ArchiveSettings settings, ActorSystem system, TimeSpan? timeout)
{
    private const int BatchBytes = 100_000;

    /// <summary>The desk waits for its partitions first, and then says which have answered.</summary>
    private const double TimeoutsOfDesk = 1.5;

    /// <summary>Stands for this node's address, where a partition's is not known yet.</summary>
    private const string Here = "";

    /// <summary>The address from which each partition answered last.</summary>
    private readonly ConcurrentDictionary<int, string> _owners = new();
    private readonly ConcurrentDictionary<int, Task<bool>> _probes = new();
    private long _bytesSent;
    private long _batchesSent;

    /// <summary>The payload of offers and answers.</summary>
    public long BytesSent => Interlocked.Read(ref _bytesSent);

    public long BatchesSent => Interlocked.Read(ref _batchesSent);

    /// <summary>Splits an offer so that each part, and its answer, fits a frame.</summary>
    public static IEnumerable<Offer> PartsOf(Offer offer) =>
        offer
            .Keys.Chunk(Math.Max(1, BatchBytes / BytesOfKey(offer.Space)))
            .Select((keys, index) => offer with { Keys = keys, Seed = Rng.Mix(offer.Seed + (ulong)index) });

    public async Task<Answer[]?[]> AskAsync(Offer[] offers)
    {
        Part[] PartsToSend(Offer offer) => IsAway(offer) ? [] : [.. PartsOf(offer).Select(one => new Part(one))];
        string OwnerOf(Part part) => _owners.GetValueOrDefault(part.Offer.Partition, Here);

        var partsOfOffers = Array.ConvertAll(offers, PartsToSend);
        var partsOfNodes = partsOfOffers.SelectMany(parts => parts).GroupBy(OwnerOf);
        await Task.WhenAll(partsOfNodes.Select(node => SendAllAsync(node.Key, node)).ToArray());
        return Array.ConvertAll(partsOfOffers, AnswersTo);
    }

    /// <summary>Null unless all parts of the offer have been answered.</summary>
    private static Answer[]? AnswersTo(Part[] parts) =>
        parts.Length > 0 && Array.TrueForAll(parts, part => part.Answers is not null)
            ? [.. parts.SelectMany(part => part.Answers!)]
            : null;

    /// <summary>With its length and its outcome.</summary>
    private static int BytesOfKey(KeySpace space) => (space.MaxLength * space.Width) + sizeof(int);

    private static IEnumerable<Part[]> BatchesOf(IEnumerable<Part> parts)
    {
        var (batch, bytes) = (new List<Part>(), 0);
        foreach (var part in parts)
        {
            var size = part.Offer.Keys.Length * BytesOfKey(part.Offer.Space);
            if (batch.Count > 0 && bytes + size > BatchBytes)
            {
                yield return [.. batch];
                (batch, bytes) = ([], 0);
            }

            batch.Add(part);
            bytes += size;
        }

        yield return [.. batch];
    }

    private bool IsAway(Offer offer)
    {
        var probe = _probes.GetValueOrDefault(offer.Partition);
        if (probe is null or { IsCompletedSuccessfully: true, Result: true })
        {
            return false;
        }

        _probes[offer.Partition] = probe.IsCompleted ? ProbeAsync(offer) : probe;
        return true;
    }

    private async Task<bool> ProbeAsync(Offer offer)
    {
        var probe = new Part(offer with { Keys = [] });
        await SendAsync(Here, [probe]);
        return probe.Answers is not null;
    }

    private async Task SendAllAsync(string node, IEnumerable<Part> parts)
    {
        foreach (var batch in BatchesOf(parts))
        {
            await SendAsync(node, batch);
            foreach (var unanswered in batch.Where(part => part.Answers is null))
            {
                _probes[unanswered.Offer.Partition] = ProbeAsync(unanswered.Offer);
            }
        }
    }

    private async Task SendAsync(string node, Part[] parts)
    {
        var offers = Array.ConvertAll(parts, part => OfferCodec.Write(settings, part.Offer));
        var batch = new OfferBatch(job, Array.ConvertAll(parts, part => part.Offer.Partition), offers);
        try
        {
            var desk = system.ActorSelection($"{node}/user/{ArchiveDesk.Name}");
            var reply = await desk.Ask<BatchAnswered>(batch, TimeoutsOfDesk * timeout);
            foreach (var (part, answers, owner) in parts.Zip(reply.Answers, reply.Nodes))
            {
                if (owner.Length > 0)
                {
                    part.Answers = OfferCodec.ReadAnswers(answers, part.Offer.Space);
                    _owners[part.Offer.Partition] = owner;
                }
            }

            Interlocked.Add(ref _bytesSent, offers.Concat(reply.Answers).Sum(bytes => bytes.Length));
            Interlocked.Increment(ref _batchesSent);
        }
        catch (AskTimeoutException)
        {
            // Its parts stay unanswered.
        }
    }

    private sealed class Part(Offer offer)
    {
        public Offer Offer => offer;

        public Answer[]? Answers { get; set; }
    }
}
