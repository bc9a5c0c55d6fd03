using System.Runtime.CompilerServices;

namespace IslandGA.Engine.Files;

/// <summary>Matches a name in a CSV file with one of the job's shreds.</summary>
internal static class ShredNames
{
    private static readonly ConditionalWeakTable<IReadOnlySet<string>, ILookup<string, string>> WithAccentsApart = [];

    /// <summary>The rows of a table that lists each shred at most once, with the name of each row's shred.</summary>
    public static IEnumerable<(string Name, CsvRow Row)> Listed(
        string path,
        IReadOnlySet<string> shreds,
        params string[] columns
    )
    {
        var named = new HashSet<string>();
        foreach (var row in CsvTable.Read(path, columns))
        {
            var name = Find(row, "shred", shreds);
            yield return named.Add(name) ? (name, row) : throw row.Fault($"{name} is listed a second time.");
        }
    }

    public static string Find(CsvRow row, string column, IReadOnlySet<string> shreds) =>
        Match(row.Name(column), shreds) ?? throw row.Fault(NoneIsNamed(row.Name(column)));

    public static string? Match(string name, IReadOnlySet<string> shreds)
    {
        // A spreadsheet may pad a name, or drop the apostrophe that guarded it; Windows users write backslashes.
        string[] spellings = [name, name.Trim(), $"'{name}", name.Trim().Replace('\\', '/')];
        return spellings.FirstOrDefault(shreds.Contains) ?? OnlyOneLike(spellings, shreds);
    }

    public static string NoneIsNamed(string name)
    {
        var hint = name.Any(character => character is '?' or > '\u007F')
            ? " If the name looks garbled, save the file as UTF-8."
            : "";
        return $"there is no shred named '{name}'.{hint}";
    }

    /// <summary>macOS stores an accent apart from its letter, and editors join the two.</summary>
    private static string? OnlyOneLike(string[] spellings, IReadOnlySet<string> shreds)
    {
        var apart = WithAccentsApart.GetValue(shreds, all => all.ToLookup(Accents.Apart));
        return spellings.SelectMany(spelling => apart[Accents.Apart(spelling)]).Distinct().ToArray() is [var only]
            ? only
            : null;
    }
}
