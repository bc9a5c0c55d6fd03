using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Mutations;
using IslandGA.Engine;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;

namespace IslandGA.Cli.Settings;

/// <summary>How joins are scored and how the islands search.</summary>
internal static class SearchOptions
{
    private const string Search = "Search";
    private const string Breeding = "Operators";
    private const string Migration = "Migration";
    private const string Archiving = "Archive";

    public static readonly Setting<Preset> Preset = new(
        Search,
        "preset",
        "default|paper",
        "Our engine, or the paper's algorithm and cost",
        Values.Choice<Preset>
    );
    public static readonly Setting<CostKind> Cost = new(
        Search,
        "cost",
        "learned|mismatch",
        "Learn from the shreds (default), or use the paper's cost",
        text => Values.Among(text, CostKind.Learned, CostKind.Mismatch)
    );
    public static readonly Setting<bool> Learn = new(
        Search,
        "learn",
        "on|off",
        "Train on the shreds where there is doubt (default: on)",
        Values.Switch
    );
    public static readonly Setting<ulong> Seed = new(
        Search,
        "seed",
        "N",
        "The random seed (default: a new one each run)",
        Values.Seed
    );
    public static readonly Setting<int> Islands = new(
        Search,
        "islands",
        "N",
        "How many islands (default: one for each core)",
        Values.Whole(1, Limits.Islands)
    );
    public static readonly Setting<int> Population = new(
        Search,
        "population",
        "N",
        "The layouts on each island",
        Values.Whole(2, 100_000)
    );

    public static readonly Setting<StartKinds> Starts = new(
        Breeding,
        "starts",
        "LIST",
        "Any of fragments, rows and prim",
        Values.Choices<StartKinds>
    );
    public static readonly Setting<CrossoverKinds> Crossover = new(
        Breeding,
        "crossover",
        "LIST",
        "Any of fragment, horizontal and vertical; or none",
        Values.ChoicesOrNone<CrossoverKinds>
    );
    public static readonly Setting<double> HorizontalFlop = new(
        Breeding,
        "horizontal-flop",
        "SHARE",
        "The children whose top and bottom parts are exchanged",
        Values.Share
    );
    public static readonly Setting<double> VerticalFlop = new(
        Breeding,
        "vertical-flop",
        "SHARE",
        "The children whose left and right parts are exchanged",
        Values.Share
    );
    public static readonly Setting<double> SwapTwo = new(
        Breeding,
        "swap-two",
        "SHARE",
        "The children in which two shreds are swapped",
        Values.Share
    );
    public static readonly Setting<bool> Polish = new(
        Breeding,
        "polish",
        "on|off",
        "Local search on every child",
        Values.Switch
    );
    public static readonly Setting<ReplacementKind> Replacement = new(
        Breeding,
        "replacement",
        "NAME",
        "crowding or elitist",
        Values.Choice<ReplacementKind>
    );
    public static readonly Setting<double> Elite = new(
        Breeding,
        "elite",
        "SHARE",
        "The part of the population that elitist replacement keeps",
        Values.Share
    );

    public static readonly Setting<Topology> Topology = new(
        Migration,
        "topology",
        "NAME",
        "ring (default), torus, full or none",
        Values.Choice<Topology>
    );
    public static readonly Setting<int> MigrationInterval = new(
        Migration,
        "migration-interval",
        "N",
        "The generations between migrations",
        Values.Whole(1)
    );
    public static readonly Setting<int> Migrants = new(
        Migration,
        "migrants",
        "N",
        "The layouts that an island sends to each neighbour",
        Values.Whole(0, 100)
    );

    public static readonly Setting<ArchiveKind> Archive = new(
        Archiving,
        "archive",
        "KIND",
        "compact (default), linked, indexed or off",
        Values.Choice<ArchiveKind>
    );
    public static readonly Setting<bool> Bound = new(
        Archiving,
        "bound",
        "",
        "Rule out prefixes that cannot beat the best layout",
        Values.Switch
    );
    public static readonly Setting<long> ArchiveMemory = new(
        Archiving,
        "archive-memory",
        "1GB",
        "The archive's budget in this process",
        Quantities.Bytes
    );
    public static readonly Setting<int> Partitions = new(
        Archiving,
        "partitions",
        "N",
        "The parts that the archive is split into",
        Values.Whole(1, ArchiveSettings.MaxPartitions)
    );
    public static readonly Setting<int> PrefixDepth = new(
        Archiving,
        "prefix-depth",
        "N",
        "The first shreds of a layout that pick its partition",
        Values.Whole(1)
    );
    public static readonly Setting<int> ArchiveLag = new(
        Archiving,
        "archive-lag",
        "N",
        "The generations that an island breeds ahead of the answers",
        Values.Whole(0, 64)
    );

    public static readonly Setting[] All =
    [
        Preset,
        Cost,
        Learn,
        Seed,
        Islands,
        Population,
        Starts,
        Crossover,
        HorizontalFlop,
        VerticalFlop,
        SwapTwo,
        Polish,
        Replacement,
        Elite,
        Topology,
        MigrationInterval,
        Migrants,
        Archive,
        Bound,
        ArchiveMemory,
        Partitions,
        PrefixDepth,
        ArchiveLag,
    ];

    /// <summary>The settings of a search, with those that are given in place of the usual ones.</summary>
    public static SearchSettings Over(SearchSettings usual, SettingValues given)
    {
        var search = usual with
        {
            Population = given.Get(Population, usual.Population),
            Starts = given.Get(Starts, usual.Starts),
            Crossovers = given.Get(Crossover, usual.Crossovers),
            Mutation = new Mutation(
                given.Get(HorizontalFlop, usual.Mutation.HorizontalFlop),
                given.Get(VerticalFlop, usual.Mutation.VerticalFlop),
                given.Get(SwapTwo, usual.Mutation.SwapTwo)
            ),
            Polish = given.Get(Polish, usual.Polish),
            Replacement = given.Get(Replacement, usual.Replacement),
            Elite = given.Get(Elite, usual.Elite),
            Topology = given.Get(Topology, usual.Topology),
            MigrationInterval = given.Get(MigrationInterval, usual.MigrationInterval),
            Migrants = given.Get(Migrants, usual.Migrants),
            Archive = usual.Archive with
            {
                Kind = given.Get(Archive, usual.Archive.Kind),
                Partitions = given.Get(Partitions, usual.Archive.Partitions),
                PrefixDepth = given.Get(PrefixDepth, usual.Archive.PrefixDepth),
                Lag = given.Get(ArchiveLag, usual.Archive.Lag),
                Bound = given.Get(Bound, usual.Archive.Bound),
            },
        };
        if (!search.Mutation.IsValid)
        {
            throw new OptionsException("--horizontal-flop, --vertical-flop and --swap-two add up to more than 1.");
        }

        return search.Archive is { Bound: true, Kind: ArchiveKind.Off }
            ? throw new OptionsException("--bound prunes the archive, so it cannot go with --archive off.")
            : search;
    }
}
