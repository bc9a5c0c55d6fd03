namespace IslandGA.Engine.Results;

/// <summary>The files of the report and of the review page, which are built in.</summary>
internal static class WebFiles
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(WebFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
