using System.Reflection;

namespace IslandGA.Engine.Contract;

internal static class Release
{
    public static string Version =>
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
