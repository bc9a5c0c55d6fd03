using System.Threading.Channels;
using IslandGA.Cli.Files;
using IslandGA.Cli.Solving;
using IslandGA.Cluster.Logging;
using IslandGA.Core.Evolution;

namespace IslandGA.Cli.Checkpoints;

/// <summary>Saves each new best layout in the background. One that is overtaken while the disk is busy is skipped.</summary>
internal sealed class CheckpointWriter
{
    private readonly Channel<Solution> _latest = Channel.CreateBounded<Solution>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    private readonly TaskCompletionSource _finishing = new();
    private readonly Task _writing;
    private Individual? _offered;

    public CheckpointWriter(Bag bag, SolvePlan plan, OutputFolder output, RunLog log) =>
        _writing = Task.Run(() => WriteAsync(bag, plan, output, log));

    public void Offer(Solution solution)
    {
        if (Interlocked.Exchange(ref _offered, solution.Best) != solution.Best)
        {
            _latest.Writer.TryWrite(solution);
        }
    }

    public Task FinishAsync()
    {
        _latest.Writer.TryComplete();
        _finishing.TrySetResult();
        return _writing;
    }

    private async Task WriteAsync(Bag bag, SolvePlan plan, OutputFolder output, RunLog log)
    {
        (Puzzle? Puzzle, string Hash) saved = (null, "");
        await foreach (var solution in _latest.Reader.ReadAllAsync())
        {
            var (puzzle, best) = (solution.Puzzle, solution.Best);
            try
            {
                if (solution.Unpinned != saved.Puzzle)
                {
                    var hash = Checkpoint.HashOf(solution.Unpinned);
                    output.Write(Checkpoint.TableName(hash), stream => Checkpoint.WriteTable(stream, solution.Unpinned));
                    saved = (solution.Unpinned, hash);
                }

                output.Write(Checkpoint.FileName, stream =>
                    Checkpoint.Write(stream, bag, bag.Completed(plan, puzzle), saved.Hash, solution)
                );
                output.Remove(Checkpoint.TablePattern, name => name != Checkpoint.TableName(saved.Hash));
                log.Write(Severity.Debug, "checkpoint", "saved", ("cost", best.Cost));
            }
            catch (RefusalException failure)
            {
                // The search is worth more than its checkpoint.
                log.Warn("checkpoint", failure.Message);
            }

            // A large bag improves all the time, and saving it takes a while.
            await Task.WhenAny(_finishing.Task, Task.Delay(best.Layout.Cells.Length / 10));
        }
    }
}
