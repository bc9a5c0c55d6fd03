using Akka.Actor;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Sharing;

namespace IslandGA.Cluster.Hosting;

/// <summary>Brings the parts of a table from the driver to a node, as its islands need them.</summary>
internal static class PartsPost
{
    /// <summary>No further part goes into a message of so many bytes.</summary>
    private const int Full = Parcel.ChunkBytes;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static Parts Answer(WantParts wanted, IPuzzle puzzle) =>
        new(
            Flat.Written(writer =>
            {
                foreach (
                    var shred in wanted.Shreds.TakeWhile(shred =>
                        (uint)shred < puzzle.Poses.Shreds && writer.BaseStream.Length < Full
                    )
                )
                {
                    puzzle.Parts?.Write(writer, shred);
                }
            })
        );

    /// <summary>Returns when the node has the parts of all these shreds.</summary>
    public static async Task FetchAsync(
        string job,
        int[] shreds,
        ITableParts parts,
        IActorRef coordinator,
        CancellationToken stop
    )
    {
        while (Array.FindAll(shreds, shred => !parts.Has(shred)) is { Length: > 0 } missing)
        {
            try
            {
                var answer = await coordinator.Ask<Parts>(new WantParts(job, missing), Patience, stop);
                using var reader = new BinaryReader(new MemoryStream(answer.Bytes));
                do
                {
                    parts.Read(reader);
                } while (reader.BaseStream.Position < answer.Bytes.Length);
            }
            catch (AskTimeoutException)
            {
                // The question or its answer was lost.
            }
        }
    }
}
