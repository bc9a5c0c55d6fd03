using IslandGA.Cli.Commands;
using IslandGA.Cli.Settings;

namespace IslandGA.Cli;

internal static class Help
{
    /// <summary>A longer one gets a line of its own.</summary>
    private const int LongestTerm = 26;

    public static bool IsAskedFor(string argument) => argument is "--help" or "-h" or "-?";

    public static string Overview(IEnumerable<CommandSpec> commands) =>
        $"""
            islandga reconstructs cross-cut shredded documents.

            Commands:
            {Table(commands.Select(command => (command.Name, command.Summary)))}

            Start with 'islandga demo'. 'islandga COMMAND --help' explains a command; '--version' prints the version.

            """;

    public static string For(CommandSpec command)
    {
        static (string, string) LineOf(Setting setting) => ($"{setting.Flag} {setting.Placeholder}", setting.Meaning);
        var groups = command
            .Settings.GroupBy(setting => setting.Group, LineOf)
            .Select(group => $"{group.Key}:\n{Table(group)}");
        return $"""
            {command.Summary}

            Usage: islandga {$"{command.Name} {command.Operands.Name}".Trim()} [options]

            {string.Join("\n\n", groups)}

            Examples:
            {string.Join('\n', command.Examples.Select(example => $"  islandga {example}"))}

            """;
    }

    private static string Table(IEnumerable<(string Term, string Meaning)> rows) =>
        string.Join(
            '\n',
            rows.Select(row =>
                row.Term.Length > LongestTerm
                    ? $"  {row.Term}\n  {new string(' ', LongestTerm)}  {row.Meaning}"
                    : $"  {row.Term.PadRight(LongestTerm)}  {row.Meaning}"
            )
        );
}
