using System.Text.RegularExpressions;

namespace IslandGA.Engine.Tests;

/// <summary>
/// Goes by folders and by the types that each file names, and not by namespaces: a released type keeps its namespace
/// wherever its file lies.
/// </summary>
public partial class ArchitectureTests
{
    private static readonly string Sources = Checkout.PathOf("src");

    /// <summary>The projects in their order, each with its folders in theirs.</summary>
    private static readonly string[] Order =
    [
        .. from row in ListedProject().Matches(File.ReadAllText(Checkout.PathOf("docs/architecture.md")))
        from Capture folder in row.Groups["folder"].Captures
        select $"IslandGA.{row.Groups["project"]}/{folder}".TrimEnd('.', '/'),
    ];

    private static readonly Source[] Files =
    [
        .. Directory
            .GetFiles(Sources, "*.cs", SearchOption.AllDirectories)
            .Select(path => new Source(Path.GetRelativePath(Sources, path).Replace('\\', '/'), File.ReadAllText(path)))
            .Where(file => file.Name.Split('/')[1] is not ("bin" or "obj")),
    ];

    [Fact]
    public void The_manual_lists_every_folder_of_every_project() =>
        Assert.Equal(Files.Select(file => file.Folder).Distinct().Order(), Order.Order());

    [Fact]
    public void Each_folder_uses_only_those_that_the_manual_lists_before_it()
    {
        var homes = Files
            .OrderBy(file => Array.IndexOf(Order, file.Folder))
            .SelectMany(file => file.Types.Select(type => (Type: $"{file.Namespace}.{type}", file.Folder)))
            .DistinctBy(home => home.Type)
            .ToDictionary();
        var uses = (
            from file in Files
            from type in file.MayName().Where(homes.ContainsKey)
            select (file.Name, Type: type, Back: Array.IndexOf(Order, file.Folder) - Array.IndexOf(Order, homes[type]))
        ).ToArray();

        Assert.Contains(
            ("IslandGA.Engine/Pipeline.cs", "IslandGA.Engine.Solving.Job"),
            uses.Select(use => (use.Name, use.Type))
        );
        var against = uses.Where(use => use.Back < 0).Select(use => $"{use.Name} uses {use.Type}").ToArray();
        Assert.True(against is [], string.Join('\n', against));
    }

    [GeneratedRegex(@"^\| `(?<project>\w+)` \|(?: `(?<folder>[\w./]+)`,?)+ \|$", RegexOptions.Multiline)]
    private static partial Regex ListedProject();

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|record|interface|enum) (?:struct )?(\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(?:namespace|using(?: static)?) (IslandGA[\w.]*);", RegexOptions.Multiline)]
    private static partial Regex Import();

    /// <summary>A word that is no member of something else, and neither in a comment nor in a plain text.</summary>
    [GeneratedRegex(@"//.*|(?<!\$)""[^""\n]*""|(?<![.\w])(?<word>[A-Z]\w*)\b(?! = | \{ get)", RegexOptions.Multiline)]
    private static partial Regex Word();

    private sealed record Source(string Name, string Text)
    {
        public string Folder => Name[..Name.LastIndexOf('/')];

        public string Namespace =>
            Import().Matches(Text).LastOrDefault(line => line.Value[0] == 'n')?.Groups[1].Value ?? "";

        public IEnumerable<string> Types => Declaration().Matches(Text).Select(match => match.Groups[1].Value);

        /// <summary>The full name of each of its words, in each namespace that it sees.</summary>
        public IEnumerable<string> MayName()
        {
            var imported = Import().Matches(Text).Select(line => line.Groups[1].Value).ToArray();
            var parts = Namespace.Split('.');
            var seen = imported.Union(parts.Select((_, depth) => string.Join('.', parts[..(depth + 1)])));
            var words = Word().Matches(Text).Select(match => match.Groups["word"].Value).Distinct().ToArray();
            return seen.SelectMany(space => words.Select(word => $"{space}.{word}")).Union(imported);
        }
    }
}
