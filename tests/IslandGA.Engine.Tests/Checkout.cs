namespace IslandGA.Engine.Tests;

internal static class Checkout
{
    /// <summary>The path of something in the repository.</summary>
    public static string PathOf(string name)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "IslandGA.sln")))
        {
            folder = folder.Parent!;
        }

        return Path.Combine(folder.FullName, name);
    }
}
