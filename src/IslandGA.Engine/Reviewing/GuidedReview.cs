using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Solving;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Reviewing;

/// <summary>
/// Serves the review of a solved job until the examiner ends it. Only one at a time may use a folder.
/// </summary>
internal sealed class GuidedReview : IDisposable
{
    private readonly OutputFolder _output;
    private readonly IDisposable _lock;
    private readonly ReviewServer _server;
    private readonly Func<string, Task> _announce;

    /// <summary>Takes the folder and the port at once, so that no long solve ends with nowhere to be shown.</summary>
    /// <param name="port">Null for any free one.</param>
    /// <param name="announce">Told the address, once it can be opened.</param>
    public GuidedReview(OutputFolder output, int? port, ILogger log, Func<string, Task> announce)
    {
        (_output, _announce) = (output, announce);
        _lock = output.Lock(".review.lock", "another review");
        try
        {
            _server = new ReviewServer(port, log);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>The options of a job that has this review. It goes on from whatever its folder holds.</summary>
    public SolveOptions AddedTo(SolveOptions options)
    {
        var (folder, verdicts) = (_output.PathOf(""), _output.PathOf(ReviewSession.FileName));
        return options with
        {
            Review = this,
            CheckpointFolder = folder,
            Resume = CheckpointReader.IsIn(folder),
            PinsFile = File.Exists(verdicts) ? verdicts : null,
        };
    }

    /// <returns>A solution that honours every verdict.</returns>
    public async Task<Solution> RunAsync(Job job, Bag bag, Solution solution, CheckpointSaver saver)
    {
        job.Phases.Leave();
        using var end = CancellationTokenSource.CreateLinkedTokenSource(job.Interrupt);
        using var stopServing = new CancellationTokenSource();
        var session = new ReviewSession(bag, job.Plan, solution, _output);
        var serving = _server.ServeAsync(new ReviewRoutes(session, bag, end.Cancel), stopServing.Token);
        try
        {
            await _announce(_server.Address);
            return await new BackgroundSearch(session, bag, job.Plan, job.Driver, saver).RunAsync(solution, end.Token);
        }
        finally
        {
            await stopServing.CancelAsync();
            await serving;
        }
    }

    public void Dispose()
    {
        _server.Dispose();
        _lock.Dispose();
    }
}
