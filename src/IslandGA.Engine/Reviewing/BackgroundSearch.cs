using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Core.Review;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;
using IslandGA.Imaging;

namespace IslandGA.Engine.Reviewing;

/// <summary>
/// Searches behind a review: a round under the verdicts so far, and another whenever they have changed.
/// </summary>
internal sealed class BackgroundSearch(
    ReviewSession session,
    Bag bag,
    SolvePlan plan,
    Task<Driver> driver,
    CheckpointSaver saver
)
{
    /// <summary>A round goes on for so long after a verdict, or a quick examiner would never see one end.</summary>
    private static readonly TimeSpan Overlap = TimeSpan.FromSeconds(2);

    /// <summary>One core is left to answer the examiner.</summary>
    private readonly SolvePlan _plan = plan with
    {
        Islands = Math.Max(1, Environment.ProcessorCount - 1),
        Generations = null,
        Stop = StopRule.Converged,
    };

    /// <returns>A solution that honours every verdict.</returns>
    public async Task<Solution> RunAsync(Solution solution, CancellationToken end)
    {
        var ended = Task.Delay(Timeout.Infinite, end);
        while (!end.IsCancellationRequested)
        {
            var (verdicts, changed) = session.Watch();
            var overtaken = changed.ContinueWith(_ => Task.Delay(Overlap), TaskScheduler.Default).Unwrap();
            try
            {
                solution = await SearchAsync(solution, verdicts, until: Task.WhenAny(overtaken, ended));
                session.Note(solution);
            }
            catch (InputException noRoom)
            {
                session.NoteTrouble(noRoom.Message);
            }

            await Task.WhenAny(changed, ended);
        }

        var last = session.Close();
        return last == solution.Verdicts
            ? solution
            : await SearchAsync(solution, last, until: Task.Delay(Overlap, CancellationToken.None));
    }

    private async Task<Solution> SearchAsync(Solution before, Verdicts verdicts, Task until)
    {
        using var stop = new CancellationTokenSource();
        var solver = new Solver(bag, _plan, driver, () => null, stop.Token) { Verdicts = verdicts };
        var scored = new Scored(before.Unpinned, before.Slack, before.Best.Layout) { IsSettled = before.IsSettled };
        var search = Task.Run(() => solver.AssembleAsync(scored), CancellationToken.None);
        await Task.WhenAny(search, until);
        await stop.CancelAsync();

        var found = await search;
        saver.Offer(found);

        // It was this class that cut the round short, and not the user.
        var wasCutShort = found.Search.StopReason == StopReason.Interrupted;
        return wasCutShort ? found.EndedBy(StopReason.Time) : found;
    }
}
