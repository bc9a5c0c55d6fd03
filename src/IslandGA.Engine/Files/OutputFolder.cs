namespace IslandGA.Engine.Files;

/// <summary>
/// A folder that is known to be writable. A file in it is either whole or as it was before, and once it is written it
/// survives a power cut.
/// </summary>
internal sealed class OutputFolder
{
    private const string LockName = ".lock";

    private readonly string _path;

    private OutputFolder(string path) => _path = path;

    /// <summary>Makes the folder and tries it out, so that a long run cannot end with nowhere to write.</summary>
    /// <param name="label">What errors call it, before its path.</param>
    /// <param name="input">A folder that must stay as it is.</param>
    public static OutputFolder Prepare(string path, string label = "The folder", string? input = null)
    {
        if (path.Length == 0)
        {
            throw new OptionsException($"{label} has no name.");
        }

        if (Directory.Exists(input) && Resolved(path).StartsWith(Resolved(input), StringComparison.Ordinal))
        {
            throw new OptionsException(
                $"{label} {path} lies inside {input}, where the results would be taken for shreds. "
                    + "Choose another folder."
            );
        }

        var folder = new OutputFolder(path);
        Guard($"{label} {path}", folder.Try);
        return folder;
    }

    /// <summary>One that is there, and that may well not be writable.</summary>
    public static OutputFolder ToRead(string path) => new(path);

    public bool Is(OutputFolder other) => Resolved(_path) == Resolved(other._path);

    public string PathOf(string name) => Path.Combine(_path, name);

    /// <summary>
    /// A folder inside this one, which may hold no other files than those named: they would be taken for shreds.
    /// </summary>
    public OutputFolder Subfolder(string name, IEnumerable<string> files)
    {
        var folder = Prepare(PathOf(name));
        folder.RemoveUnfinished();
        return Directory.EnumerateFileSystemEntries(PathOf(name)).Select(Path.GetFileName).Except(files).Any()
            ? throw new OutputException(
                $"{PathOf(name)} already holds other files, which would be mixed with the new shreds. "
                    + "Choose another folder."
            )
            : folder;
    }

    /// <param name="isPrecious">Whether the file must survive a power cut, which costs a few milliseconds.</param>
    public void Write(string name, Action<Stream> write, bool isPrecious = true) =>
        Guard(PathOf(name), () => Replace(name, write, isPrecious));

    public void Write(string name, byte[] content, bool isPrecious = true) =>
        Write(name, stream => stream.Write(content), isPrecious);

    /// <summary>Adds to a file, in place of anything that lies beyond so many of its bytes.</summary>
    public void Append(string name, long start, byte[] content) => Guard(PathOf(name), () =>
        {
            using var file = File.OpenHandle(PathOf(name), FileMode.Open, FileAccess.Write, FileShare.Read);
            RandomAccess.SetLength(file, start);
            RandomAccess.Write(file, content, start);
            RandomAccess.FlushToDisk(file);
        });

    /// <summary>
    /// Makes this process the folder's only writer, until it lets go or ends in whatever way. What a killed writer has
    /// left half done is removed.
    /// </summary>
    public IDisposable Hold()
    {
        FileStream? held = null;
        Guard(_path, () => held = Locked());
        RemoveUnfinished();
        return held!;
    }

    public void RemoveUnfinished() => Remove(".*.tmp", name => Guid.TryParseExact(name[1..^".tmp".Length], "N", out _));

    /// <summary>Deletes files that an earlier run or round wrote, and that would now mislead.</summary>
    public void Remove(string pattern, Func<string, bool> isStale) =>
        Guard(PathOf(pattern), () =>
            Directory
                .GetFiles(_path, pattern)
                .Where(path => isStale(Path.GetFileName(path)))
                .ToList()
                .ForEach(File.Delete)
        );

    /// <summary>The full path through any links, ending in a separator.</summary>
    private static string Resolved(string path)
    {
        var folder = new DirectoryInfo(path);
        var target = folder.Exists ? folder.ResolveLinkTarget(returnFinalTarget: true) : null;
        var resolved = target?.FullName
            ?? (folder.Parent is { } parent ? Resolved(parent.FullName) + folder.Name : folder.FullName);
        return Path.EndsInDirectorySeparator(resolved) ? resolved : resolved + Path.DirectorySeparatorChar;
    }

    private static void Guard(string what, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OutputException($"{what} cannot be written: {error.Message}", error);
        }
        catch (ArgumentOutOfRangeException error)
            when (error.TargetSite?.Module == typeof(RandomAccess).Module && error.ParamName == "value")
        {
            // This is how .NET reports that the file system, or a limit on the process, allows no file so large.
            throw new OutputException($"{what} cannot be written: it is larger than a file may be there.");
        }
    }

    private void Replace(string name, Action<Stream> write, bool isPrecious)
    {
        var temporary = TemporaryPath();
        try
        {
            using (var stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: isPrecious);
            }

            File.Move(temporary, PathOf(name), overwrite: true);
            if (isPrecious)
            {
                Folders.Flush(_path);
            }
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>The file is never deleted, as two processes could then each hold one of that name.</summary>
    private FileStream Locked()
    {
        try
        {
            return new FileStream(PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1);
        }
        catch (IOException) when (File.Exists(PathOf(LockName)))
        {
            throw new OutputException($"{_path} is in use by another review, solve or extract. End that first.");
        }
    }

    private void Try()
    {
        Folders.Create(_path);
        File.Create(TemporaryPath(), 1, FileOptions.DeleteOnClose).Dispose();
    }

    private string TemporaryPath() => PathOf($".{Guid.NewGuid():N}.tmp");
}
