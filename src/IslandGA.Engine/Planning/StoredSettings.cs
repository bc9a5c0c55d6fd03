using System.Globalization;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Mutations;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Planning;

/// <summary>
/// A plan as checkpoint.json and result.json hold it. Its names and spellings are part of those formats.
/// </summary>
internal sealed class StoredSettings(IReadOnlyDictionary<string, string> texts)
{
    /// <summary>Those that may have been inferred, and that further shreds may change.</summary>
    private static readonly string[] OfShape = ["grid", "pages", "any-orientation"];

    public IReadOnlyDictionary<string, string> Texts => texts;

    public bool HasGrid => texts.ContainsKey("grid");

    public static StoredSettings Of(SolvePlan plan) =>
        new(
            Describe(plan)
                .Where(entry => entry.Value is not null)
                .ToDictionary(entry => entry.Name, entry => Values.TextOf(entry.Value!))
        );

    /// <summary>A plan that has not been completed: without what it leaves to be inferred, and with its seed.</summary>
    public static StoredSettings AsGiven(SolvePlan plan)
    {
        var given = Of(plan).Texts.ToDictionary();
        given["seed"] = $"{plan.Search.Seed}";
        if (plan.AnyOrientation is null)
        {
            given.Remove("any-orientation");
        }

        return new StoredSettings(given);
    }

    /// <exception cref="InvalidDataException">One of them cannot be read, or they could not be used.</exception>
    public static StoredSettings Checked(IReadOnlyDictionary<string, string> texts)
    {
        var stored = new StoredSettings(texts);
        try
        {
            SolvePlan.From(stored.Under(new SolveOptions(), CutKind.Auto));
            stored.Repeating(new SolveOptions());
            return stored;
        }
        catch (OptionsException fault)
        {
            throw new InvalidDataException(fault.Message, fault);
        }
    }

    /// <summary>The settings in force, with values that could be given again.</summary>
    public static (string Name, object? Value)[] Describe(SolvePlan plan)
    {
        var search = plan.Search;
        return
        [
            ("cut", plan.Cut),
            ("grid", plan.Grid?.ToString()),
            ("pages", plan.Pages),
            ("any-orientation", plan.AnyOrientation is true),
            ("two-sided", plan.TwoSided),
            ("dpi", plan.Dpi),
            (
                "time",
                plan.Time is { } time ? string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds}s") : null
            ),
            ("generations", plan.Generations),
            ("stop", plan.Stop),
            ("cost", plan.Cost),
            // Only when it is off, which keeps the fingerprints of stored experiments.
            .. plan.Learns ? [] : new (string, object?)[] { ("learn", false) },
            ("islands", plan.Islands),
            ("population", search.Population),
            ("starts", search.Starts),
            ("crossover", search.Crossovers),
            ("horizontal-flop", search.Mutation.HorizontalFlop),
            ("vertical-flop", search.Mutation.VerticalFlop),
            ("swap-two", search.Mutation.SwapTwo),
            ("polish", search.Polish),
            ("replacement", search.Replacement),
            ("elite", search.Elite),
            ("bound", search.Archive.Bound),
            ("topology", search.Topology),
            ("migration-interval", search.MigrationInterval),
            ("migrants", search.Migrants),
            ("archive", search.Archive.Kind),
            ("partitions", search.Archive.Partitions),
            ("prefix-depth", search.Archive.PrefixDepth),
            ("archive-lag", search.Archive.Lag),
            ("archive-memory", $"{plan.ArchiveMemory >> 10}KB"),
        ];
    }

    /// <summary>
    /// The options of a resumed job. It keeps its settings unless it is given others, but not its limits.
    /// </summary>
    /// <exception cref="OptionsException">One of those that shaped its cost table would change.</exception>
    public SolveOptions Under(SolveOptions given, CutKind cut)
    {
        if (given.Cut != CutKind.Auto && given.Cut != cut)
        {
            throw Contradiction(OptionNames.Cut, Values.NameOf(cut));
        }

        var resumed = given with
        {
            Cut = cut,
            Grid = Binding("grid", OptionNames.Grid, given.Grid, GridIn),
            Pages = Binding("pages", OptionNames.Pages, given.Pages, Values.Whole(1)),
            AnyOrientation = Binding(
                "any-orientation",
                OptionNames.AnyOrientation,
                given.AnyOrientation,
                Values.Switch
            ),
            TwoSided = Binding("two-sided", OptionNames.TwoSided, given.TwoSided, Values.Switch),
            Cost = Binding("cost", CostOptionOf(given), SolvePlan.CostGivenIn(given), Values.Choice<CostKind>),
            Dpi = given.Dpi ?? Find("dpi", Values.Whole(1)),
        };

        // A preset stands for all the settings of the search.
        return given.Preset is not null
            ? resumed
            : resumed with
            {
                Islands = given.Islands ?? Find("islands", Values.Whole(1)),
                Search = usual => given.Search is { } change ? change(Over(usual)) : Over(usual),
            };
    }

    /// <summary>The options of a job that starts again from nothing, under settings as they were given.</summary>
    public SolveOptions Restarting(SolveOptions given) =>
        Under(given, Find("cut", Values.Choice<CutKind>) is { } cut and not CutKind.Auto ? cut : given.Cut) with
        {
            Seed = given.Seed ?? Find("seed", Values.Seed),
            Learns = given.Learns && Find("learn", Values.Switch) is not false,
        };

    /// <summary>The same with its limits, too.</summary>
    public SolveOptions Repeating(SolveOptions given) =>
        Restarting(given) with
        {
            IsRepeatable = true,
            Generations = given.Generations ?? Find("generations", Values.Whole(1)),
            StopsOnConvergence = given.StopsOnConvergence
                ?? Find("stop", Values.Choice<StopRule>) is not StopRule.Limit,
            ArchiveMemory = given.ArchiveMemory ?? Find("archive-memory", Kilobytes) << 10,
        };

    /// <summary>
    /// The settings for more shreds than there were. The pages' shape is open again, unless the user had given it and
    /// gives no other now. Shreds that could lie either way up still can, as the layout may have them so.
    /// </summary>
    /// <param name="earlier">As they were given, if that is known.</param>
    public StoredSettings ForMoreShreds(StoredSettings? earlier, SolveOptions now)
    {
        bool Binds(string name) =>
            name switch
            {
                "grid" when now.Grid is not null => false,
                "pages" when now.Pages is not null => false,
                "any-orientation" when Find(name, Values.Switch) is true => true,
                _ => !OfShape.Contains(name) || earlier?.Texts.ContainsKey(name) is true,
            };
        return new StoredSettings(texts.Where(setting => Binds(setting.Key)).ToDictionary());
    }

    private static long Kilobytes(string text) =>
        Values.Quantity(text, new() { ["kb"] = 1 }) is >= 1 and var size
            ? (long)size
            : throw new FormatException("a size in KB");

    private static string CostOptionOf(SolveOptions given) =>
        given.JoinCost is null ? OptionNames.Cost : OptionNames.JoinCost;

    private static (int Columns, int Rows) GridIn(string text)
    {
        var grid = Values.Grid(text);
        return (grid.Columns, grid.Rows);
    }

    private static OptionsException Contradiction(string option, string stored) =>
        new($"The checkpoint was made with {option} {stored}. Leave out {option}, or {OptionNames.Resume}.");

    private SearchSettings Over(SearchSettings usual) =>
        usual with
        {
            Population = Find("population", Values.Whole(2)) ?? usual.Population,
            Starts = Find("starts", Values.Choices<StartKinds>) ?? usual.Starts,
            Crossovers = Find("crossover", Values.ChoicesOrNone<CrossoverKinds>) ?? usual.Crossovers,
            Mutation = new Mutation(
                Find("horizontal-flop", Values.Share) ?? usual.Mutation.HorizontalFlop,
                Find("vertical-flop", Values.Share) ?? usual.Mutation.VerticalFlop,
                Find("swap-two", Values.Share) ?? usual.Mutation.SwapTwo
            ),
            Polish = Find("polish", Values.Switch) ?? usual.Polish,
            Replacement = Find("replacement", Values.Choice<ReplacementKind>) ?? usual.Replacement,
            Elite = Find("elite", Values.Share) ?? usual.Elite,
            Topology = Find("topology", Values.Choice<Topology>) ?? usual.Topology,
            MigrationInterval = Find("migration-interval", Values.Whole(1)) ?? usual.MigrationInterval,
            Migrants = Find("migrants", Values.Whole(0)) ?? usual.Migrants,
            Archive = new ArchiveSettings
            {
                Kind = Find("archive", Values.Choice<ArchiveKind>) ?? usual.Archive.Kind,
                Partitions = Find("partitions", Values.Whole(1)) ?? usual.Archive.Partitions,
                PrefixDepth = Find("prefix-depth", Values.Whole(1)) ?? usual.Archive.PrefixDepth,
                Lag = Find("archive-lag", Values.Whole(0)) ?? usual.Archive.Lag,
                Bound = Find("bound", Values.Switch) ?? usual.Archive.Bound,
            },
        };

    /// <summary>A setting that may be given again, but not changed.</summary>
    private T? Binding<T>(string name, string option, T? given, Func<string, T> parse)
        where T : struct
    {
        var stored = Find(name, parse);
        return given is null || stored is null || given.Equals(stored)
            ? given ?? stored
            : throw Contradiction(option, texts[name]);
    }

    private T? Find<T>(string name, Func<string, T> parse)
        where T : struct
    {
        try
        {
            return texts.TryGetValue(name, out var text) ? parse(text) : null;
        }
        catch (FormatException expected)
        {
            throw new InvalidDataException($"'{name}' is '{texts[name]}', but must be {expected.Message}.");
        }
    }
}
