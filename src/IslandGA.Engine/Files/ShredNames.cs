using System.Runtime.CompilerServices;

namespace IslandGA.Engine.Files;

/// <summary>Matches a name in a CSV file with one of the job's shreds.</summary>
internal static class ShredNames
{
    private static readonly ConditionalWeakTable<IReadOnlySet<string>, ILookup<string, string>> WithAccentsApart = [];

    public static string Find(CsvRow row, string column, IReadOnlySet<string> shreds)
    {
        var name = row.Name(column);
        // A spreadsheet may pad a name, or drop the apostrophe that guarded it; Windows users write backslashes.
        string[] spellings = [name, name.Trim(), $"'{name}", name.Trim().Replace('\\', '/')];
        var hint = name.Any(character => character is '?' or > '\u007F')
            ? " If the name looks garbled, save the file as UTF-8."
            : "";
        return spellings.FirstOrDefault(shreds.Contains)
            ?? OnlyOneLike(spellings, shreds)
            ?? throw row.Fault($"there is no shred named '{name}'.{hint}");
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
