using IslandGA.Core.Keeping;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Store;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Solving;

/// <summary>
/// The folder of a job, held for as long as that runs: its checkpoint, its verdicts and what its stages have finished.
/// A job without a folder has a case that keeps nothing.
/// </summary>
internal sealed class Case : IDisposable
{
    private const string GivenKey = "settings";
    private const string NamesKey = "names";

    private readonly IDisposable? _hold;
    private readonly StageFolder? _stages;

    public Case(OutputFolder? folder, ILogger log)
    {
        (Folder, _hold) = (folder, folder?.Hold());
        _stages = folder is null ? null : new StageFolder(folder, log);
    }

    public OutputFolder? Folder { get; }

    public IStore Store => (IStore?)_stages ?? new NoStore();

    /// <summary>Those of the last job that scored, before anything was inferred. Null if they are not known.</summary>
    public StoredSettings? Given =>
        Notes(GivenKey).Find<KeptTexts>(GivenKey) is { } given ? new StoredSettings(given.Texts) : null;

    /// <summary>By name, the looks of the last job's shreds, if they are known.</summary>
    public IReadOnlyDictionary<string, string> Looks =>
        (Notes(NamesKey).Find<KeptTexts>(NamesKey) ?? new(new Dictionary<string, string>())).Texts;

    public void Note(SolvePlan plan) => Replace(GivenKey, StoredSettings.AsGiven(plan).Texts);

    public void Note(Bag bag) => Replace(NamesKey, bag.Scans.ToDictionary(scan => scan.Name, scan => scan.Look));

    public void Dispose()
    {
        _stages?.Dispose();
        _hold?.Dispose();
    }

    private IStage Notes(string key) => Store.Open(key, madeFrom: "");

    private void Replace(string key, IReadOnlyDictionary<string, string> texts)
    {
        Notes(key).Clear();
        Notes(key).Add(key, new KeptTexts(texts));
    }
}
