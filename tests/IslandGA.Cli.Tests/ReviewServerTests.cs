using IslandGA.Engine.Reviewing;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Cli.Tests;

public class ReviewServerTests
{
    /// <summary>Stopping races with the wait for the next request, so one trial would show little.</summary>
    [Fact]
    public async Task The_server_ends_whenever_it_is_told_to()
    {
        const int Trials = 100;
        for (var trial = 0; trial < Trials; trial++)
        {
            using var server = new ReviewServer(port: null, NullLogger.Instance);
            using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(2));

            // No request comes, so no routes are needed.
            var serving = Task.Run(() => server.ServeAsync(routes: null!, stop.Token), CancellationToken.None);

            var patience = Task.Delay(TimeSpan.FromSeconds(60), TestContext.Current.CancellationToken);
            Assert.Same(serving, await Task.WhenAny(serving, patience));
            await serving;
        }
    }
}
