using IslandGA.Cluster.Messages;
using IslandGA.Core.Archive;
using IslandGA.Core.Sharing;

namespace IslandGA.Cluster.Archive;

/// <summary>What moves with a partition from node to node.</summary>
internal sealed class PartitionContent(int index, ArchiveBudget budget) : IDisposable
{
    private const int ChunkBytes = 64_000;

    private Partition? _partition;
    private IEnumerator<(KeySpace Space, int[] Prefix)>? _export;

    /// <summary>Drawn when a partition starts empty, and handed on with its content.</summary>
    public long Lineage { get; private set; } = Random.Shared.NextInt64();

    public long Offered { get; private set; }

    public long Stored { get; private set; }

    public long Bytes => _partition?.Bytes ?? 0;

    public int TimesForgotten => _partition?.TimesForgotten ?? 0;

    public byte[] Answer(OfferKeys message, LowerBound? bound)
    {
        var (settings, offer) = OfferCodec.Read(message);
        _partition ??= new Partition(index, settings, budget);
        var answers = _partition.Answer(offer, bound);
        Offered += answers.Length;
        Stored += answers.Count(answer => answer.Outcome is Outcome.Stored or Outcome.Converted);
        return OfferCodec.Write(answers, offer.Space);
    }

    public void Forget(ulong scope) => _partition?.Forget(scope);

    public PartitionChunk NextChunk() => new(Lineage, Offered, Stored, Flat.Written(WriteNextPrefixes));

    /// <summary>
    /// Takes in a predecessor's chunk. Only the last one makes this its heir, so a broken handover shows as a loss.
    /// </summary>
    public void Add(PartitionChunk chunk)
    {
        using var reader = new BinaryReader(new MemoryStream(chunk.Prefixes));
        while (reader.BaseStream.Position < chunk.Prefixes.Length)
        {
            var (settings, space) = (OfferCodec.ReadSettings(reader), OfferCodec.ReadSpace(reader));
            var prefix = OfferCodec.ReadKey(reader, space);
            if (!space.Allows(prefix, whole: false))
            {
                throw new InvalidDataException("A prefix starts no layout.");
            }

            _partition ??= new Partition(index, settings, budget);
            _partition.Import(space, prefix);
        }

        if (chunk.Prefixes.Length == 0)
        {
            (Lineage, Offered, Stored) = (chunk.Lineage, chunk.Offered, chunk.Stored);
        }
    }

    public void Dispose()
    {
        _export?.Dispose();
        _partition?.Dispose();
    }

    private void WriteNextPrefixes(BinaryWriter writer)
    {
        _export ??= _partition?.Export().GetEnumerator();
        while (writer.BaseStream.Length < ChunkBytes && _export?.MoveNext() is true)
        {
            var (space, prefix) = _export.Current;
            OfferCodec.Write(writer, _partition!.Settings);
            OfferCodec.Write(writer, space);
            OfferCodec.WriteKey(writer, prefix, space);
        }
    }
}
