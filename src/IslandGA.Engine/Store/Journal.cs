using System.Text;
using System.Text.Json;
using IslandGA.Engine.Files;
using IslandGA.Imaging;

namespace IslandGA.Engine.Store;

/// <summary>
/// A file that is only added to: a line with its version, and then a line of JSON for each change. A change is on the
/// disk whole when <see cref="Append"/> returns. One that a crash has cut short was never reported, and is passed over.
/// </summary>
internal sealed class Journal<TLine>
{
    private const int Version = 1;
    private const byte LineFeed = (byte)'\n';

    private readonly OutputFolder? _folder;
    private readonly string _name;
    private readonly List<TLine> _lines = [];

    /// <summary>The bytes that are sound; zero if there is no file yet.</summary>
    private long _end;
    private bool _lacksLineFeed;

    /// <param name="folder">Null to keep it in memory.</param>
    /// <exception cref="InputException">The file is damaged, or of a later release.</exception>
    public Journal(OutputFolder? folder, string name)
    {
        (_folder, _name) = (folder, name);
        if (!File.Exists(Path))
        {
            return;
        }

        try
        {
            Read(File.ReadAllBytes(Path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Path} cannot be read: {error.Message}", error);
        }
    }

    public IReadOnlyList<TLine> Lines => _lines;

    public bool Exists => _end > 0;

    private string? Path => _folder?.PathOf(_name);

    public void Append(TLine line)
    {
        var before = Exists
            ? _lacksLineFeed
                ? "\n"
                : ""
            : $"{StoredJson.Write(new Versioned(Version))}\n";
        var bytes = Encoding.UTF8.GetBytes($"{before}{StoredJson.Write(line)}\n");
        if (Exists)
        {
            _folder?.Append(_name, _end, bytes);
        }
        else
        {
            _folder?.Write(_name, bytes);
        }

        (_end, _lacksLineFeed) = (_end + bytes.Length, false);
        _lines.Add(line);
    }

    /// <param name="index">Among the <see cref="Lines"/>.</param>
    public InputException Damaged(int index, string cause) =>
        new($"{Path} line {index + 2} is damaged: {cause} Mend that line, or put back a copy of the file.");

    private void Read(ReadOnlySpan<byte> file)
    {
        var index = -1;
        foreach (var range in file.Split(LineFeed))
        {
            var isLast = range.End.Value == file.Length;
            var text = Encoding.UTF8.GetString(file[range]).Trim('\uFEFF', '\r', ' ');
            try
            {
                Take(text, isHeader: index < 0);
            }
            catch (JsonException error)
            {
                if (isLast && index >= 0)
                {
                    return;
                }

                throw Damaged(index, error.Message);
            }

            (_end, _lacksLineFeed) = isLast ? (file.Length, text != "") : (range.End.Value + 1, false);
            index++;
        }
    }

    private void Take(string text, bool isHeader)
    {
        if (isHeader && StoredJson.Read<Versioned>(text).FormatVersion is not Version and var version)
        {
            throw StoredJson.TooNew(Path!, version, Version);
        }

        if (!isHeader && text != "")
        {
            _lines.Add(StoredJson.Read<TLine>(text));
        }
    }
}
