using System.Collections;
using System.Globalization;

namespace IslandGA.Core.Logging;

/// <summary>One entry of a log. Structured loggers see its fields as their properties.</summary>
/// <param name="Kind">One word by which entries can be picked out, such as "phase" or "island".</param>
internal sealed record LogEvent(string Kind, string Message, (string Name, object Value)[] Fields)
    : IEnumerable<KeyValuePair<string, object?>>
{
    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() =>
        Fields.Select(entry => new KeyValuePair<string, object?>(entry.Name, entry.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The message and the fields, on one line.</summary>
    public override string ToString()
    {
        var pairs = Fields.Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Name}={entry.Value}"));
        return PlainText.Of(string.Join(' ', Message == "" ? pairs : pairs.Prepend(Message)));
    }
}
