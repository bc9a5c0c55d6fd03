namespace IslandGA.Engine.Files;

/// <summary>questions.csv: the joins on which a reviewer's verdict would help most.</summary>
internal static class QuestionsCsv
{
    public const string FileName = "questions.csv";

    /// <summary>The answers to so many change what is worth asking next.</summary>
    public const int MostLines = 200;

    public static void Write(Stream stream, IEnumerable<NamedJoin> questions)
    {
        static string[] LineOf(NamedJoin join) =>
            [.. JoinsCsv.FieldsOf(join), JoinsCsv.OffsetOf(join), JoinsCsv.TextOf(join.Confidence)];
        CsvTable.Write(stream, [.. JoinsCsv.Columns, "offset", "confidence"], questions.Select(LineOf));
    }
}
