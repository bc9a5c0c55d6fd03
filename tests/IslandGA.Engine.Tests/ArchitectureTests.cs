using System.Text.RegularExpressions;

namespace IslandGA.Engine.Tests;

public partial class ArchitectureTests
{
    [Fact]
    public void Each_folder_of_the_engine_uses_only_those_that_the_manual_lists_before_it()
    {
        var manual = File.ReadAllText(Checkout.PathOf("docs/architecture.md"));
        var order = ListedFolder().Matches(manual).Select(row => row.Groups[1].Value).ToArray();
        var files = Directory.GetFiles(Checkout.PathOf("src/IslandGA.Engine"), "*.cs", SearchOption.AllDirectories);
        var uses =
            from text in files.Select(File.ReadAllText)
            let folder = OwnFolder().Match(text)
            where folder.Success
            from used in UsedFolder().Matches(text)
            select (User: folder.Groups[1].Value, Used: used.Groups[1].Value);

        Assert.NotEmpty(uses);
        Assert.All(uses, use => Assert.Contains(use.Used, order[..Array.IndexOf(order, use.User)]));
    }

    [GeneratedRegex(@"^\| `(\w+)/` \|", RegexOptions.Multiline)]
    private static partial Regex ListedFolder();

    [GeneratedRegex(@"namespace IslandGA\.Engine\.(\w+);")]
    private static partial Regex OwnFolder();

    [GeneratedRegex(@"using IslandGA\.Engine\.(\w+);")]
    private static partial Regex UsedFolder();
}
