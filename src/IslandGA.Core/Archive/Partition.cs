using IslandGA.Core.Archive.Tries;

namespace IslandGA.Core.Archive;

/// <summary>The part of a job's archive that holds the keys with certain first levels.</summary>
public sealed class Partition : IDisposable
{
    private readonly Dictionary<KeySpace, SolutionTrie> _tries = [];
    private readonly ArchiveSettings _settings;
    private readonly ArchiveBudget _budget;

    // The budget may make this partition forget from another partition's thread.
    private readonly Lock _gate = new();
    private long _bytes;

    public Partition(int index, ArchiveSettings settings, ArchiveBudget budget)
    {
        (Index, _settings, _budget) = (index, settings, budget);
        budget.Enrol(this);
    }

    public int Index { get; }

    public ArchiveSettings Settings => _settings;

    public long Bytes => Volatile.Read(ref _bytes);

    /// <summary>How often the budget has emptied this partition.</summary>
    public int TimesForgotten { get; private set; }

    /// <summary>Stores the offered keys, which must be valid, and converts those that are duplicates.</summary>
    /// <param name="bound">If given, a key is stored only as far as it could still beat the offer's best cost.</param>
    public Answer[] Answer(Offer offer, LowerBound? bound = null)
    {
        var random = new Rng(offer.Seed);
        int? HopelessLength(int[] key) => bound?.HopelessLength(offer.Space, key, offer.BestCost);
        return Array.ConvertAll(offer.Keys, key => Change(offer.Space, archive => (offer.Kind, Index) switch
                {
                    (not OfferKind.Children, _) => Recall(archive, key, offer.Kind),
                    (_, Partitioning.Root) => Redirect(archive, offer.Space, key, HopelessLength, random),
                    _ => Admit(archive, offer.Space, key, offer.KeepPrefix, HopelessLength, random),
                }));
    }

    /// <summary>Everything that the partition knows, for a successor. No more keys may be offered.</summary>
    public IEnumerable<(KeySpace Space, int[] Prefix)> Export()
    {
        lock (_gate)
        {
            return _tries
                .ToArray()
                .SelectMany(entry => entry.Value.Trie.CompletePrefixes().Select(prefix => (entry.Key, prefix)));
        }
    }

    public void Import(KeySpace space, int[] prefix) => Change(space, archive =>
        {
            if (archive.Trie.CompleteLength(prefix) < 0)
            {
                archive.Trie.MarkComplete(prefix);
            }

            return prefix;
        });

    public void Dispose()
    {
        Forget();
        _budget.Release(this);
    }

    /// <summary>Frees the keys of a focus that has ended.</summary>
    internal void Forget(ulong scope)
    {
        lock (_gate)
        {
            foreach (var (space, archive) in _tries.Where(entry => entry.Key.Scope == scope).ToArray())
            {
                _tries.Remove(space);
                Charge(-archive.Trie.Bytes);
            }
        }
    }

    internal void Forget()
    {
        lock (_gate)
        {
            _tries.Clear();
            TimesForgotten++;
            Charge(-_bytes);
        }
    }

    private static Answer Recall(SolutionTrie archive, int[] key, OfferKind kind)
    {
        var isKnown = archive.Trie.CompleteLength(key) >= 0;
        if (!isKnown && kind == OfferKind.Note)
        {
            archive.Store(key);
        }

        return new Answer(isKnown ? Outcome.Known : Outcome.Stored);
    }

    private T Change<T>(KeySpace space, Func<SolutionTrie, T> change)
    {
        T result;
        lock (_gate)
        {
            var archive = TrieFor(space);
            var before = archive.Trie.Bytes;
            result = change(archive);
            Charge(archive.Trie.Bytes - before);
        }

        _budget.Enforce();
        return result;
    }

    private void Charge(long bytes)
    {
        if (bytes != 0)
        {
            Volatile.Write(ref _bytes, _bytes + bytes);
            _budget.Charge(bytes);
        }
    }

    private SolutionTrie TrieFor(KeySpace space)
    {
        if (!_tries.TryGetValue(space, out var archive))
        {
            ITrie trie = _settings.Kind switch
            {
                ArchiveKind.Indexed => new IndexedTrie(space),
                ArchiveKind.Linked => new LinkedTrie(),
                _ => new CompactTrie(space),
            };
            archive = new SolutionTrie(space, trie);
            _tries[space] = archive;
            Charge(archive.Trie.Bytes);
        }

        return archive;
    }

    private Answer Admit(
        SolutionTrie archive,
        KeySpace space,
        int[] key,
        bool keepPrefix,
        Func<int[], int?> hopelessLength,
        Rng random
    )
    {
        var completeLength = archive.Trie.CompleteLength(key);
        if (completeLength >= 0)
        {
            var prefixLength = Partitioning.PrefixLength(key, space, _settings);
            if (completeLength <= prefixLength)
            {
                return new Answer(Outcome.PrefixComplete);
            }

            key = archive.Convert(key, keepPrefix ? prefixLength : 0, completeLength, random);
            if (Partitioning.OwnerOf(key, space, _settings) != Index)
            {
                return new Answer(Outcome.Moved, key);
            }
        }

        archive.Store(key.AsSpan(0, hopelessLength(key) ?? key.Length));

        // A conversion may spell a layout with its pages in another order or turn. Only the canonical key tells if it
        // is new.
        var mayBeSynonym = space.HasSynonyms && (keepPrefix || completeLength >= 0);
        if (mayBeSynonym && space.Encode(space.Decode(key)!) is var canonical && !canonical.AsSpan().SequenceEqual(key))
        {
            return new Answer(Outcome.Moved, canonical);
        }

        return completeLength < 0 ? new Answer(Outcome.Stored) : new Answer(Outcome.Converted, key);
    }

    /// <summary>Notes that the key's prefix is complete, and suggests a key with another.</summary>
    private Answer Redirect(
        SolutionTrie archive,
        KeySpace space,
        int[] key,
        Func<int[], int?> hopelessLength,
        Rng random
    )
    {
        const int MostSuggestions = 32;
        int? finished = Math.Min(Partitioning.PrefixLength(key, space, _settings), hopelessLength(key) ?? key.Length);
        for (var suggestion = 0; suggestion < MostSuggestions && finished is { } length; suggestion++)
        {
            if (archive.Trie.CompleteLength(key) < 0)
            {
                archive.Store(key.AsSpan(0, length));
            }

            var completeLength = archive.Trie.CompleteLength(key);
            if (completeLength == 0)
            {
                return new Answer(Outcome.Exhausted);
            }

            // A suggestion that the bound rules out within its prefix need not travel to a partition.
            key = archive.Convert(key, 0, completeLength, random);
            finished =
                hopelessLength(key) is { } hopeless && hopeless <= Partitioning.PrefixLength(key, space, _settings)
                    ? hopeless
                    : null;
        }

        return new Answer(Outcome.Moved, key);
    }
}
