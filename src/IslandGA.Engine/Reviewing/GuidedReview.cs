using IslandGA.Engine.Cuts;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Solving;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Reviewing;

/// <summary>Serves the review of a solved job until the examiner ends it.</summary>
/// <param name="port">
/// Null for any free one. It is taken at once, so that no long solve ends with nowhere to be shown.
/// </param>
/// <param name="announce">Told the address, once it can be opened.</param>
internal sealed class GuidedReview(int? port, ILogger log, Func<string, Task> announce) : IDisposable
{
    private readonly ReviewServer _server = new(port, log);

    /// <returns>A solution that honours every verdict.</returns>
    public async Task<Solution> RunAsync(Job job, Bag bag, Docket docket, Solution solution, CheckpointSaver saver)
    {
        job.Phases.Leave();
        using var end = CancellationTokenSource.CreateLinkedTokenSource(job.Stages.Interrupt);
        using var stopServing = new CancellationTokenSource();
        var session = new ReviewSession(bag, job.Plan, solution, docket);
        var serving = _server.ServeAsync(new ReviewRoutes(session, bag, end.Cancel), stopServing.Token);
        try
        {
            await announce(_server.Address);
            return await new BackgroundSearch(session, bag, job.Plan, job.Driver, saver).RunAsync(solution, end.Token);
        }
        finally
        {
            await stopServing.CancelAsync();
            await serving;
        }
    }

    public void Dispose() => _server.Dispose();
}
