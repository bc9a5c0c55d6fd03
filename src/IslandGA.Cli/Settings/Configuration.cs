using IslandGA.Measuring.Bench;

namespace IslandGA.Cli.Settings;

/// <summary>A named set of search settings.</summary>
/// <param name="GenerationsOf">
/// If given, each run lasts as many generations as that configuration's run with the same seed.
/// </param>
internal sealed record Configuration(string Name, SettingValues Settings, string? GenerationsOf = null)
{
    /// <summary>Whether a run is one merge of fragments, with no search.</summary>
    public bool IsGreedy { get; private init; }

    /// <summary>The paper's three columns. The first is the one that the others are tested against.</summary>
    public static readonly string[] PaperExperiment = ["ga-sa", "ga-time", "ga-gen"];

    public static readonly Configuration[] BuiltIn =
    [
        Of("default"),
        Of("default-mismatch", (SearchOptions.Cost, "mismatch")),
        Of("no-archive", (SearchOptions.Archive, "off")),
        Of("no-migration", (SearchOptions.Topology, "none")),
        Of(
            "restarts",
            (SearchOptions.Crossover, "none"),
            (SearchOptions.Starts, "fragments"),
            (SearchOptions.Archive, "off"),
            (SearchOptions.Topology, "none")
        ),
        Of("greedy") with
        {
            IsGreedy = true,
        },
        Of("ga-sa", (SearchOptions.Preset, "paper")),
        Of("ga-time", (SearchOptions.Preset, "paper"), (SearchOptions.Archive, "off")),
        Of("ga-gen", (SearchOptions.Preset, "paper"), (SearchOptions.Archive, "off")) with
        {
            GenerationsOf = "ga-sa",
        },
    ];

    /// <summary>A built-in configuration, or the one in a settings file.</summary>
    public static Configuration Named(string name) =>
        BuiltIn.FirstOrDefault(configuration => configuration.Name == name)
        ?? (
            File.Exists(name)
                ? new Configuration(Path.GetFileNameWithoutExtension(name), Gathered([(GeneralOptions.Config, name)]))
                : throw new FormatException(
                    $"settings files or any of {string.Join(", ", BuiltIn.Select(configuration => configuration.Name))}"
                )
        );

    /// <param name="common">The settings of the whole experiment, which its own override.</param>
    public Contender Under(SettingValues common) =>
        new(Name, JobOptions.Read(common.With(Settings))) { IsGreedy = IsGreedy, GenerationsOf = GenerationsOf };

    private static Configuration Of(string name, params (Setting, string)[] settings) => new(name, Gathered(settings));

    private static SettingValues Gathered((Setting, string)[] flags)
    {
        Setting[] allowed =
        [
            .. SearchOptions.All.Except([SearchOptions.Seed, SearchOptions.Learn, SearchOptions.ArchiveMemory]),
            JobOptions.Time,
            JobOptions.Generations,
            JobOptions.Stop,
        ];
        return SettingValues.Gather(flags.ToDictionary(), new Dictionary<string, string>(), allowed, allowed);
    }
}
