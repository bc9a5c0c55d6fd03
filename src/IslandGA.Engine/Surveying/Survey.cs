using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Engine.Surveying;

/// <summary>
/// What a look over the bag has changed or set aside before scoring. None of it happens without a word in the log.
/// </summary>
/// <param name="log">Null where it has been said before.</param>
internal sealed class Survey(ILogger? log)
{
    /// <summary>A line of the log names no more shreds than this. The report has them all.</summary>
    private const int MostNames = 12;

    private readonly Dictionary<string, string> _reasons = [];
    private readonly Dictionary<string, string> _treatments = [];

    public ILogger Log { get; } = log ?? NullLogger.Instance;

    /// <summary>Takes the pictures that the survey makes.</summary>
    public Shelf Shelf { get; init; } = Shelf.InMemory;

    /// <summary>Whoever measures something that later stages depend on makes it known here.</summary>
    public Stages Stages { get; set; } = Stages.Unkept;

    /// <summary>By name: why a shred that carries ink takes no part.</summary>
    public IReadOnlyDictionary<string, string> Reasons => _reasons;

    /// <summary>By name: what was done to a shred.</summary>
    public IReadOnlyDictionary<string, string> Treatments => _treatments;

    /// <param name="treatment">Goes on from "these were".</param>
    public void NoteTreated(IEnumerable<Scan> scans, string treatment)
    {
        var names = scans.Select(scan => scan.Name).ToList();
        names.ForEach(name =>
            _treatments[name] = _treatments.TryGetValue(name, out var earlier) ? $"{earlier}; {treatment}" : treatment
        );
        if (names.Count > 0)
        {
            Log.Info("survey", $"these were {treatment}: {Listed(names)}", ("shreds", names.Count));
        }
    }

    /// <param name="reasonFor">Goes on from the shred's name. Null to keep it.</param>
    public Scan[] SetAside(IEnumerable<Scan> scans, Func<Scan, string?> reasonFor)
    {
        var byReason = scans.ToLookup(reasonFor);
        foreach (var group in byReason)
        {
            if (group.Key is { } reason)
            {
                group.ToList().ForEach(scan => _reasons[scan.Name] = reason);
                Log.Warn("survey", $"set aside as {reason}: {Listed(group.Select(scan => scan.Name))}");
            }
        }

        return [.. byReason[null]];
    }

    public void Warn(string message) => Log.Warn("survey", message);

    public void Inform(string message) => Log.Info("survey", message);

    public static string Listed(IEnumerable<string> names)
    {
        var sorted = names.Order(StringComparer.Ordinal).ToArray();
        var rest = sorted.Length > MostNames ? $" and {sorted.Length - MostNames} more" : "";
        return string.Join(", ", sorted.Take(MostNames)) + rest;
    }
}
