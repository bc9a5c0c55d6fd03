using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Reviewing;

/// <summary>
/// Serves a review on loopback. The token in its address keeps out the machine's other users. The checks of Host and
/// Origin keep out the other pages in the examiner's browser, even one whose name has been pointed at this machine.
/// </summary>
internal sealed class ReviewServer : IDisposable
{
    private const int MostBytesOfRequest = 4096;

    private static readonly TimeSpan PatienceForAnswers = TimeSpan.FromSeconds(1);

    private static readonly (string Name, string Value)[] Headers =
    [
        ("Cache-Control", "no-store"),
        ("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"),
        ("Cross-Origin-Resource-Policy", "same-origin"),
        ("Referrer-Policy", "same-origin"),
        ("X-Content-Type-Options", "nosniff"),
    ];

    private readonly HttpListener _listener = new();
    private readonly string _host;
    private readonly string _root = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}/";
    private readonly ILogger _log;

    /// <param name="port">Null for any free one.</param>
    public ReviewServer(int? port, ILogger log)
    {
        (_host, _log) = ($"{IPAddress.Loopback}:{port ?? FreePort()}", log);
        _listener.Prefixes.Add($"http://{_host}/");
        try
        {
            _listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw new OptionsException(
                $"The review cannot be served at {_host}: {error.Message}. Choose another port."
            );
        }
    }

    public string Address => $"http://{_host}{_root}";

    /// <summary>Serves until it is told to stop, and then lets the answers that are on their way arrive.</summary>
    public async Task ServeAsync(ReviewRoutes routes, CancellationToken stop)
    {
        var answers = new List<Task>();
        while (!stop.IsCancellationRequested)
        {
            try
            {
                // Stopping the listener is no way to end this wait: one that begins just then is never completed.
                var context = await _listener.GetContextAsync().WaitAsync(stop);
                answers.RemoveAll(answer => answer.IsCompleted);
                answers.Add(Task.Run(() => AnswerAsync(context, routes), CancellationToken.None));
            }
            catch (Exception error) when (error is HttpListenerException or OperationCanceledException)
            {
                // A client has hung up, or it is time to stop.
            }
        }

        await Task.WhenAny(Task.WhenAll(answers), Task.Delay(PatienceForAnswers, CancellationToken.None));

        // Not Stop: closing a stopped listener binds its port again, and fails if that is taken by then.
        _listener.Close();
    }

    public void Dispose() => _listener.Close();

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task AnswerAsync(HttpListenerContext context, ReviewRoutes routes)
    {
        try
        {
            using var response = context.Response;
            var reply = await ReplyToAsync(context.Request, routes);
            Array.ForEach(Headers, header => response.AddHeader(header.Name, header.Value));
            response.StatusCode = (int)reply.Status;
            response.ContentType = reply.Type;
            response.ContentLength64 = reply.Body.Length;
            await response.OutputStream.WriteAsync(reply.Body);
        }
        catch (Exception error) when (error is IOException or HttpListenerException or ObjectDisposedException)
        {
            // The client has hung up.
        }
    }

    private async Task<Reply> ReplyToAsync(HttpListenerRequest request, ReviewRoutes routes)
    {
        var isPost = request.HttpMethod == "POST";
        var isOwnPage = request.Headers["Origin"] is { } origin ? origin == $"http://{_host}" : !isPost;
        var path = request.Url?.AbsolutePath ?? "";
        if (request.Headers["Host"] != _host || !isOwnPage || !HasToken(path))
        {
            return Reply.Text(HttpStatusCode.Forbidden, "Open the address that 'islandga review' has printed.");
        }

        if (isPost && request.ContentLength64 is <= 0 or > MostBytesOfRequest)
        {
            return Reply.Text(HttpStatusCode.BadRequest, "That is no verdict.");
        }

        var body = new byte[isPost ? request.ContentLength64 : 0];
        await request.InputStream.ReadExactlyAsync(body);
        try
        {
            return isPost ? routes.Post(path[_root.Length..], body) : routes.Get(path[_root.Length..]);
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

    private bool HasToken(string path) =>
        path.Length >= _root.Length
        && CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(path[.._root.Length]),
            Encoding.UTF8.GetBytes(_root)
        );
}
