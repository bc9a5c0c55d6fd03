using System.Net;
using System.Net.Sockets;
using IslandGA.Core.Logging;
using IslandGA.Engine;
using IslandGA.Imaging;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace IslandGA.Workbench.Serving;

/// <summary>Kestrel on loopback, behind a <see cref="Guard"/>. No setting of its environment has a say in it.</summary>
internal sealed class Server : IAsyncDisposable
{
    private const int MostBytesOfRequest = 4096;

    private static readonly TimeSpan PatienceForAnswers = TimeSpan.FromSeconds(1);

    private readonly WebApplication _application;
    private readonly ILogger _log;

    private Server(int port, ILogger log)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, ToolsLifetime>();
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostBytesOfRequest);
            });
        (_application, _log) = (builder.Build(), log);
        _application.Run(AnswerAsync);
    }

    public string Address => Guard.Address;

    /// <summary>Until they are given, nothing is found.</summary>
    public Func<Request, Task<Reply>> Routes { get; set; } = _ => Task.FromResult(Reply.NotFound);

    private Guard Guard => LazyInitializer.EnsureInitialized(ref field, () => new(new Uri(_application.Urls.Single())));

    /// <param name="port">Null for any free one.</param>
    /// <exception cref="OptionsException">It cannot be had.</exception>
    public static async Task<Server> StartAsync(int? port, ILogger log)
    {
        var server = new Server(port ?? 0, log);
        try
        {
            await server._application.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server._application.DisposeAsync();
            var cause = error.GetBaseException().Message;
            throw new OptionsException(
                $"The review cannot be served at {IPAddress.Loopback}:{port}: {cause}. Choose another port."
            );
        }
    }

    /// <summary>Lets the answers that are on their way arrive.</summary>
    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(PatienceForAnswers);
        await _application.StopAsync(patience.Token);
        await _application.DisposeAsync();
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var (reply, response) = (await ReplyToAsync(context.Request), context.Response);
        Array.ForEach(Guard.Headers, header => response.Headers[header.Name] = header.Value);
        (response.StatusCode, response.ContentType, response.ContentLength) = (
            (int)reply.Status,
            reply.Type,
            reply.Body.Length
        );
        await response.Body.WriteAsync(reply.Body);
    }

    private async Task<Reply> ReplyToAsync(HttpRequest request)
    {
        if (Guard.PathOf(request) is not { } path)
        {
            return Reply.Text(HttpStatusCode.Forbidden, "Open the address that 'islandga review' has printed.");
        }

        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        try
        {
            return await Routes(
                new(path.Split('/'), request.Query, HttpMethods.IsPost(request.Method) ? body.ToArray() : null)
            );
        }
        catch (FormatException)
        {
            return Reply.Text(HttpStatusCode.BadRequest, "The workbench says no such thing.");
        }
        catch (Exception refusal) when (refusal is InputException or OutputException)
        {
            return Reply.Text(HttpStatusCode.Conflict, refusal.Message);
        }
        catch (Exception bug)
        {
            _log.Warn("review", $"a request has met a bug in islandga: {bug}");
            return Reply.Text(
                HttpStatusCode.InternalServerError,
                "That has met a bug in islandga. The terminal says more."
            );
        }
    }

    /// <summary>Ctrl-C is the tool's to handle, and the usual lifetime would stop the server at once.</summary>
    private sealed class ToolsLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
