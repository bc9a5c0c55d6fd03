using System.Text;
using IslandGA.Cli.Terminals;
using PuppeteerSharp;

namespace IslandGA.Cli.Tests;

/// <summary>A review in this process. It is interrupted with the test, unless it has been finished.</summary>
internal sealed class RunningReview : IAsyncDisposable
{
    /// <summary>The pages on the screen honour every answer, and the view is at rest with all its pixels.</summary>
    public const string IsAtRest =
        "workbench.state && !server.isSaying && !workbench.state.isUpdating "
        + "&& workbench.proofShown === workbench.state.proof && squares.coming.size === 0 && !view.frame";

    private readonly CancellationTokenSource _interrupt = new();
    private readonly FirstLine _output = new();
    private readonly StringWriter _log = new();

    public RunningReview(Workspace work, string options = "") =>
        Exit = CommandLine.RunAsync(
            work.Split($"review @case/shreds --out @out {options}"),
            new Terminal(_output, _log, work.Variables),
            _interrupt.Token
        );

    public Task<ExitCode> Exit { get; }

    public async Task<string> AddressAsync()
    {
        await Task.WhenAny(_output.Line.Task, Exit);
        Assert.False(Exit.IsCompleted, _log.ToString());
        return await _output.Line.Task;
    }

    public async Task<Tab> OpenAsync(Browsers browsers, SupportedBrowser kind)
    {
        var tab = await browsers.OpenAsync(kind, await AddressAsync());
        await tab.UntilAsync(IsAtRest);
        return tab;
    }

    /// <summary>It speaks as the page does.</summary>
    public async Task<HttpClient> ClientAsync() => ClientOf(await AddressAsync());

    public static HttpClient ClientOf(string address)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(address) };
        client.DefaultRequestHeaders.Add("Origin", client.BaseAddress.GetLeftPart(UriPartial.Authority));
        return client;
    }

    public async ValueTask DisposeAsync()
    {
        // A page that has just been closed would be waited for.
        await _interrupt.CancelAsync();
        if (_output.Line.Task.IsCompleted && !Exit.IsCompleted)
        {
            using var client = ClientOf(await _output.Line.Task);
            await ((Task)client.PostAsync("farewell", null)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Exit;
        _interrupt.Dispose();
        Assert.DoesNotContain("bug", _log.ToString());
    }

    private sealed class FirstLine : TextWriter
    {
        public TaskCompletionSource<string> Line { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => Line.TrySetResult(value ?? "");
    }
}
