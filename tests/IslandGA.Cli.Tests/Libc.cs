using System.Runtime.InteropServices;

namespace IslandGA.Cli.Tests;

/// <summary>What the tests need of a Unix system beyond what .NET offers.</summary>
internal static class Libc
{
    /// <summary>
    /// A shell starts its background jobs with Ctrl-C ignored, and the tool would inherit that from the tests.
    /// </summary>
    public static void StopIgnoringCtrlC()
    {
        const int Sigint = 2;
        const nint Usual = 0;
        if (!OperatingSystem.IsWindows())
        {
            SetHandler(Sigint, Usual);
        }
    }

    /// <summary>
    /// Lets a process's islands give way to all other work, on Linux. They breed for as long as a test waits for a
    /// timeout, and would take the cores from the tests beside it.
    /// </summary>
    public static void DemoteIslandsOf(int process)
    {
        const int OneThread = 0;
        const int Niceness = 10;
        try
        {
            foreach (var thread in Directory.GetDirectories($"/proc/{process}/task"))
            {
                if (File.ReadAllText($"{thread}/comm").StartsWith("islandga.island", StringComparison.Ordinal))
                {
                    _ = SetPriority(OneThread, int.Parse(Path.GetFileName(thread), null), Niceness);
                }
            }
        }
        catch (IOException)
        {
            // It has ended, or this is not Linux.
        }
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);

    [DllImport("libc", EntryPoint = "setpriority")]
    private static extern int SetPriority(int which, int who, int niceness);
}
