using IslandGA.Cli.Checkpoints;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Files;
using IslandGA.Cli.Solving;
using IslandGA.Cluster;

namespace IslandGA.Cli.Reviewing;

/// <summary>Serves the review of a solved job until the examiner ends it. Only one at a time may use a folder.</summary>
internal sealed class ReviewRun : IDisposable
{
    private readonly Invocation _run;
    private readonly OutputFolder _output;
    private readonly IDisposable _lock;
    private readonly ReviewServer _server;

    /// <summary>Takes the folder and the port at once, so that no long solve ends with nowhere to be shown.</summary>
    public ReviewRun(Invocation run, OutputFolder output, int? port)
    {
        (_run, _output) = (run, output);
        _lock = output.Lock(".review.lock", "another review");
        try
        {
            _server = new ReviewServer(port, run.Log);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>The file of an earlier review of this job, if there was one.</summary>
    public string? EarlierVerdicts => _output.PathOf(ReviewSession.FileName) is var path && File.Exists(path) ? path : null;

    /// <returns>A solution that honours every verdict.</returns>
    public async Task<Solution> RunAsync(Bag bag, SolvePlan plan, Solution solution, Driver driver)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(_run.Interrupt);
        var session = new ReviewSession(bag, plan, solution, _output);
        var saver = new CheckpointWriter(bag, plan, _output, _run.Log);
        var serving = _server.ServeAsync(new ReviewRoutes(session, bag, end.Cancel));
        _run.Log.Info("review", "open this address in a browser on this machine; Finish there, or Ctrl-C here, writes the results");
        _run.Terminal.Out.WriteLine(_server.Address);
        try
        {
            return await new BackgroundSearch(session, bag, plan, driver, saver).RunAsync(solution, end.Token);
        }
        finally
        {
            await _server.StopAsync(serving);
            await saver.FinishAsync();
        }
    }

    public void Dispose()
    {
        _server.Dispose();
        _lock.Dispose();
    }
}
