using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace IslandGA.Engine.Files;

/// <summary>
/// A name is on the disk only once its folder is, however well its file has been flushed. .NET cannot open a folder.
/// </summary>
internal static class Folders
{
    private const int ReadOnly = 0;

    public static void Create(string path)
    {
        var folder = new DirectoryInfo(path);
        if (!folder.Exists && folder.Parent is { } parent)
        {
            Create(parent.FullName);
            folder.Create();
            Flush(parent.FullName);
        }
    }

    /// <summary>Windows has no such call, and logs its names by itself.</summary>
    public static void Flush(string path)
    {
        if (
            !OperatingSystem.IsWindows()
            && Open(Encoding.UTF8.GetBytes($"{path}\0"), ReadOnly) is >= 0 and var descriptor
        )
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(folder);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
