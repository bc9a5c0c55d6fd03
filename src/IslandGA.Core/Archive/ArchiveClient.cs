using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive;

/// <summary>Keys for one partition. The seed decides how its duplicates are converted.</summary>
/// <param name="KeepPrefix">Whether a conversion must keep the first levels, and so stay in the partition.</param>
/// <param name="BestCost">A cost that has been reached, for bounding.</param>
public sealed record Offer(int Partition, KeySpace Space, int[][] Keys, bool KeepPrefix, ulong Seed, long BestCost)
{
    internal OfferKind Kind { get; init; }
}

internal enum OfferKind : byte
{
    /// <summary>New keys are stored, and duplicates converted.</summary>
    Children,

    /// <summary>New keys are stored.</summary>
    Note,

    /// <summary>Nothing changes.</summary>
    Question,
}

/// <summary>What the archive made of a brood.</summary>
/// <param name="Unanswered">Children that go on unchecked, because a partition was away.</param>
public readonly record struct Screening(int Duplicates, int Unanswered, bool Exhausted);

/// <summary>
/// An island's way into the archive. It follows each key from partition to partition until one has stored it.
/// </summary>
/// <param name="ask">
/// Delivers offers and returns each one's answers, or null for a partition that did not answer.
/// </param>
public sealed class ArchiveClient(ArchiveSettings settings, ulong seed, Func<Offer[], Task<Answer[]?[]>> ask)
{
    private const int HopLimit = 8;

    private readonly Rng _random = new(seed);

    /// <summary>Stores a brood's children and replaces each duplicate by its conversion. One call at a time.</summary>
    public async Task<Screening> ScreenAsync(Brood brood)
    {
        var space = brood.Space;
        var screening = default(Screening);
        var travellers = brood.Children.Select((child, index) => Towards(index, space.Encode(child), space)).ToList();
        for (var hop = 0; hop < HopLimit && travellers.Count > 0; hop++)
        {
            var groups = travellers.GroupBy(traveller => traveller.Partition).ToArray();
            Offer OfferOf(IGrouping<int, Traveller> group) =>
                new(
                    group.Key,
                    space,
                    [.. group.Select(traveller => traveller.Key)],
                    KeepPrefix: hop > 0,
                    _random.NextBits(),
                    brood.BestCost
                );
            var replies = await ask(Array.ConvertAll(groups, OfferOf));
            travellers = [];
            foreach (var (group, answers) in groups.Zip(replies))
            {
                screening = screening with
                {
                    Unanswered = screening.Unanswered + (answers is null ? group.Count() : 0),
                };
                foreach (var (traveller, answer) in group.Zip(answers ?? []))
                {
                    var isDuplicate = hop == 0 && answer.Outcome != Outcome.Stored;
                    screening = screening with
                    {
                        Duplicates = screening.Duplicates + (isDuplicate ? 1 : 0),
                        Exhausted = screening.Exhausted || (answer.Outcome == Outcome.Exhausted && space.Scope == 0),
                    };
                    Follow(traveller, answer, hop, brood, travellers);
                }
            }
        }

        brood.Duplicates = screening.Duplicates;
        return screening;
    }

    /// <summary>For each layout, whether the archive had it. If its partition is away, it had not.</summary>
    internal async Task<bool[]> KnowsAsync((KeySpace Space, Layout Layout)[] layouts, OfferKind kind)
    {
        Offer OfferOf((KeySpace Space, Layout Layout) one)
        {
            var key = one.Space.Encode(one.Layout);
            return new Offer(Partitioning.OwnerOf(key, one.Space, settings), one.Space, [key], false, 0, 0)
            {
                Kind = kind,
            };
        }

        var replies = await ask(Array.ConvertAll(layouts, OfferOf));
        return Array.ConvertAll(replies, answers => answers is [{ Outcome: Outcome.Known }]);
    }

    private void Follow(Traveller traveller, Answer answer, int hop, Brood brood, List<Traveller> onward)
    {
        var key = answer.Key ?? traveller.Key;
        switch (answer.Outcome)
        {
            case Outcome.Stored when hop > 0:
            case Outcome.Converted:
                var duplicate = brood.Children[traveller.Child];
                brood.Children[traveller.Child] = brood.Space.Decode(key, duplicate) ?? duplicate;
                break;
            case Outcome.Moved:
                onward.Add(Towards(traveller.Child, key, brood.Space));
                break;
            case Outcome.PrefixComplete:
                onward.Add(traveller with { Partition = Partitioning.Root });
                break;
        }
    }

    private Traveller Towards(int child, int[] key, KeySpace space) =>
        new(child, key, Partitioning.OwnerOf(key, space, settings));

    private readonly record struct Traveller(int Child, int[] Key, int Partition);
}
