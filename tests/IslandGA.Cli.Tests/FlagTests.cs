using System.Reflection;
using IslandGA.Cli.Settings;
using IslandGA.Cluster.Network;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Engine;

namespace IslandGA.Cli.Tests;

public class FlagTests
{
    private static readonly string[] Names =
    [
        .. typeof(OptionNames).GetFields().Select(field => (string)field.GetValue(null)!),
    ];

    [Fact]
    public void Every_option_that_the_engine_names_is_a_property()
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        Type[] holders = [typeof(SolveOptions), typeof(NetworkSettings), typeof(ArchiveSettings)];

        Assert.Empty(
            Names.Except(holders.SelectMany(type => type.GetProperties(Any).Select(one => $"{type.Name}.{one.Name}")))
        );
    }

    [Fact]
    public void Only_the_options_that_take_a_function_have_no_flag() =>
        Assert.Equal([OptionNames.JoinCost, OptionNames.Search], Names.Where(name => !Flags.In(name).StartsWith('-')));
}
