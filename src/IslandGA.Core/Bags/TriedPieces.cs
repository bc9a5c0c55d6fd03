using IslandGA.Core.Archive;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Bags;

/// <summary>
/// The pieces of a bag that any island has searched to the end, as the archive remembers them. A piece is known by its
/// shreds and how they lie, in whatever focus it turns up.
/// </summary>
/// <param name="keys">Those of the bag.</param>
internal sealed class TriedPieces(KeySpace keys, ArchiveClient archive)
{
    /// <param name="era">As in <see cref="Errand"/>.</param>
    public async Task<Layout[]> AmongAsync(Layout[] pieces, int era)
    {
        var areKnown = await archive.KnowsAsync(KeyedAll(pieces, era), OfferKind.Question);
        return [.. pieces.Where((_, index) => areKnown[index])];
    }

    public Task NoteAsync(Layout[] pieces, int era) => archive.KnowsAsync(KeyedAll(pieces, era), OfferKind.Note);

    private (KeySpace, Layout)[] KeyedAll(Layout[] pieces, int era) =>
        Array.ConvertAll(pieces, piece => Keyed(piece, era));

    /// <summary>
    /// Its scope is even and that of a focus odd, so it stays when a focus of the same shreds is forgotten.
    /// </summary>
    private (KeySpace, Layout) Keyed(Layout piece, int era)
    {
        var alone = Focus.On(piece, keys.Poses);
        var scope = Rng.Mix(alone.Scope + (ulong)era) << 1;
        return (keys with { Format = alone.Format, Poses = alone.Poses, Scope = scope }, alone.Inner(piece));
    }
}
