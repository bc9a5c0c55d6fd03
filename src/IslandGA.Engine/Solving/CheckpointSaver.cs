using System.Threading.Channels;
using IslandGA.Core.Logging;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Solving;

/// <summary>
/// Saves each new best layout in the background. One that is overtaken while the disk is busy is skipped.
/// </summary>
internal sealed class CheckpointSaver : IAsyncDisposable
{
    /// <summary>
    /// A large bag improves all the time, and saving it takes a while. So a pause follows, by its size.
    /// </summary>
    private static readonly TimeSpan PauseForCell = TimeSpan.FromMilliseconds(0.1);

    private readonly Channel<Solution> _latest = Channel.CreateBounded<Solution>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    private readonly TaskCompletionSource _finishing = new();
    private readonly Task _saving;
    private Solution? _offered;

    /// <param name="folder">Null to save nothing.</param>
    public CheckpointSaver(Bag bag, SolvePlan plan, OutputFolder? folder, ILogger log) =>
        _saving = folder is null
            ? Task.CompletedTask
            : Task.Run(() => SaveAsync(bag, plan, new CheckpointWriter(folder), log));

    public void Offer(Solution solution)
    {
        var last = Interlocked.Exchange(ref _offered, solution);
        if ((last?.Best, last?.IsSettled) != (solution.Best, solution.IsSettled))
        {
            _latest.Writer.TryWrite(solution);
        }
    }

    public ValueTask FinishAsync(Solution last)
    {
        Offer(last);
        return DisposeAsync();
    }

    /// <summary>Waits until the last layout is on disk.</summary>
    public async ValueTask DisposeAsync()
    {
        _latest.Writer.TryComplete();
        _finishing.TrySetResult();
        await _saving;
    }

    private async Task SaveAsync(Bag bag, SolvePlan plan, CheckpointWriter writer, ILogger log)
    {
        await foreach (var solution in _latest.Reader.ReadAllAsync())
        {
            try
            {
                writer.Write(solution.CheckpointOf(bag, plan));
                log.Debug("checkpoint", "saved", ("cost", solution.Best.Cost));
            }
            catch (OutputException failure)
            {
                // The search is worth more than its checkpoint.
                log.Warn("checkpoint", failure.Message);
            }

            await Task.WhenAny(_finishing.Task, Task.Delay(solution.Best.Layout.Cells.Length * PauseForCell));
        }
    }
}
