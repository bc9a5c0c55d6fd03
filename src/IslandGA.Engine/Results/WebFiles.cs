namespace IslandGA.Engine.Results;

/// <summary>The files of the report, which are built in. The workbench shares some.</summary>
internal static class WebFiles
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(WebFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
