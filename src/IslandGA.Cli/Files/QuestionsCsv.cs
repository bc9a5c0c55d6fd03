namespace IslandGA.Cli.Files;

/// <summary>questions.csv: the joins on which a reviewer's verdict would help most.</summary>
internal static class QuestionsCsv
{
    public const string FileName = "questions.csv";

    /// <summary>The answers to so many change what is worth asking next.</summary>
    public const int MostLines = 200;

    public static void Write(Stream stream, IEnumerable<(NamedJoin Join, double Chance)> questions)
    {
        static string[] LineOf((NamedJoin Join, double Chance) question) =>
            [.. JoinsCsv.FieldsOf(question.Join), JoinsCsv.OffsetOf(question.Join), JoinsCsv.TextOf(question.Chance)];
        CsvTable.Write(stream, [.. JoinsCsv.Columns, "offset", "confidence"], questions.Select(LineOf));
    }
}
