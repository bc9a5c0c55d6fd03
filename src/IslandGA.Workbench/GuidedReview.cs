using IslandGA.Cluster.Jobs;
using IslandGA.Engine;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;
using IslandGA.Workbench.Reviewing;
using IslandGA.Workbench.Serving;
using Microsoft.Extensions.Logging;

namespace IslandGA.Workbench;

/// <summary>
/// The whole story of a review: it serves a job's pages, follows the examiner, and tells how the job ended.
/// </summary>
internal sealed class GuidedReview : IAsyncDisposable
{
    private readonly Server _server;
    private readonly Func<string, Task> _announce;
    private Routes? _routes;
    private Edition? _finished;

    private GuidedReview(Server server, Func<string, Task> announce) => (_server, _announce) = (server, announce);

    /// <param name="port">
    /// Null for any free one. It is taken at once, so that no long solve ends with nowhere to be shown.
    /// </param>
    /// <param name="announce">Told the address, once it can be opened.</param>
    public static async Task<GuidedReview> OpenAsync(int? port, ILogger log, Func<string, Task> announce) =>
        new(await Server.StartAsync(port, log), announce);

    /// <param name="job">Solves, has the pages reviewed, and writes them.</param>
    public async Task<T> AttendAsync<T>(Func<Reviewer, Task<T>> job)
    {
        try
        {
            var result = await job(ReviewAsync);
            await (
                _routes?.EndAsync(new Ending(Failure: null, ReportWriter.StandsAlone(_finished!))) ?? Task.CompletedTask
            );
            return result;
        }
        catch (Exception failure) when (_routes is not null)
        {
            await _routes.EndAsync(new Ending(failure.Message));
            throw;
        }
    }

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private async Task<Edition> ReviewAsync(Job job, Docket docket, Edition edition, CheckpointSaver saver)
    {
        var session = new ReviewSession(new Proof(edition), docket, job.Turns);
        var reader = new Reader(session, job);
        _routes = new Routes(session, reader, job);
        _server.Routes = _routes.AnswerAsync;
        session.State.Proof.Prepare(page: 0);
        job.Phases.Leave();
        await _announce(_server.Address);

        var interrupt = job.Stages.Interrupt;
        await using var closing = interrupt.Register(session.Close);
        var reading = reader.RunAsync();
        try
        {
            edition = await new Reviser(session, job.Driver, saver).RunAsync();
        }
        finally
        {
            session.Close();
            await reading;
        }

        return _finished = interrupt.IsCancellationRequested ? edition.EndedBy(StopReason.Interrupted) : edition;
    }
}
