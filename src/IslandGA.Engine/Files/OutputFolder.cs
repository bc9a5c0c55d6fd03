namespace IslandGA.Engine.Files;

/// <summary>A folder that is known to be writable. A file in it is either whole or as it was before.</summary>
internal sealed class OutputFolder
{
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

    public bool Is(OutputFolder other) => Resolved(_path) == Resolved(other._path);

    public string PathOf(string name) => Path.Combine(_path, name);

    /// <summary>
    /// A folder inside this one, which may hold no other files than those named: they would be taken for shreds.
    /// </summary>
    public OutputFolder Subfolder(string name, IEnumerable<string> files)
    {
        var folder = Prepare(PathOf(name));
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

    /// <summary>Holds a file until it is disposed, or until the process ends in whatever way.</summary>
    /// <param name="rival">Who else would hold it.</param>
    public IDisposable Lock(string name, string rival)
    {
        try
        {
            return new FileStream(
                PathOf(name),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException)
        {
            throw new OutputException($"{_path} is in use by {rival}. End that first.");
        }
    }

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
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private void Try()
    {
        Directory.CreateDirectory(_path);
        File.Create(TemporaryPath(), 1, FileOptions.DeleteOnClose).Dispose();
    }

    private string TemporaryPath() => PathOf($".{Guid.NewGuid():N}.tmp");
}
