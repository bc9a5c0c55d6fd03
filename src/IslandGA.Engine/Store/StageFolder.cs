using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Scoring;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Store;

/// <summary>
/// The subfolder that keeps what the stages of a case have finished. A file is named after its stage and after what its
/// results were made from, this build included. So none is ever read by code that did not write it.
/// </summary>
internal sealed class StageFolder(OutputFolder output, ILogger log) : IStore, IDisposable
{
    public const string Name = "stages";

    private static readonly string[] Build =
    [
        .. new[] { typeof(Stages), typeof(Scan), typeof(GreyImage), typeof(StageFolder) }.Select(type =>
            $"{type.Module.ModuleVersionId}"
        ),
    ];

    private readonly Lock _gate = new();
    private readonly Dictionary<string, IStage> _open = [];
    private bool _hasWarned;

    public IStage Open(string stage, string madeFrom)
    {
        var name = $"{stage}-{Digest.Of([.. Build, madeFrom])[..16]}.stage";
        lock (_gate)
        {
            return _open.TryGetValue(name, out var open) ? open : _open[name] = Opened(stage, name);
        }
    }

    public void Dispose() => _open.Values.OfType<IDisposable>().ToList().ForEach(file => file.Dispose());

    private IStage Opened(string stage, string name)
    {
        try
        {
            var folder = Directory.CreateDirectory(output.PathOf(Name));
            Array.ForEach(Array.FindAll(folder.GetFiles($"{stage}-*.stage"), file => file.Name != name), stale =>
                stale.Delete()
            );
            return new StageFile(Path.Combine(folder.FullName, name), NoteFailure);
        }
        catch (Exception error) when (StageFile.IsOfWriting(error))
        {
            NoteFailure(error.Message);
            return new NoStore();
        }
    }

    private void NoteFailure(string cause)
    {
        if (!Interlocked.Exchange(ref _hasWarned, true))
        {
            log.Warn(
                "stages",
                $"{output.PathOf(Name)} cannot keep all that is done, so the next run will do it again: {cause}"
            );
        }
    }
}
