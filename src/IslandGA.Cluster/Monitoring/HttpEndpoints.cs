using System.Net;
using System.Net.Sockets;
using System.Text;
using IslandGA.Cluster.Network;

namespace IslandGA.Cluster.Monitoring;

/// <summary>
/// Serves /health and /metrics. It reads the request itself: .NET's own small server cannot listen on IPv6, and answers
/// only under the one name that it was given.
/// </summary>
internal sealed class HttpEndpoints : IDisposable
{
    /// <summary>For the head of a request, which is all that is read.</summary>
    private const int MostBytes = 16_384;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly TcpListener _listener;
    private readonly Func<NodeStatus> _status;

    /// <param name="label">What an error calls the address.</param>
    public HttpEndpoints(Endpoint address, string label, Func<NodeStatus> status)
    {
        _status = status;
        try
        {
            _listener = ListenerAt(address);
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new ClusterException($"{label} {address} cannot be used: {error.Message}.", error);
        }

        _ = ServeAsync();
    }

    public void Dispose() => _listener.Dispose();

    private static TcpListener ListenerAt(Endpoint address)
    {
        if (address.IsWildcard)
        {
            return TcpListener.Create(address.Port);
        }

        IPAddress[] known = IPAddress.TryParse(address.Host, out var number)
            ? [number]
            : Dns.GetHostAddresses(address.Host);
        return new TcpListener(known.OrderBy(one => one.AddressFamily).First(), address.Port);
    }

    /// <summary>The words of the request's first line, once its head is complete. None if it never is.</summary>
    private static async Task<string[]> ReadRequestAsync(Stream client, CancellationToken patience)
    {
        var (bytes, length) = (new byte[MostBytes], 0);
        while (bytes.AsSpan(0, length).IndexOf("\r\n\r\n"u8) < 0 && bytes.AsSpan(0, length).IndexOf("\n\n"u8) < 0)
        {
            var read = length < MostBytes ? await client.ReadAsync(bytes.AsMemory(length), patience) : 0;
            if (read == 0)
            {
                return [];
            }

            length += read;
        }

        return Encoding.ASCII.GetString(bytes, 0, Array.IndexOf(bytes, (byte)'\n')).Split(' ');
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            try
            {
                _ = AnswerAsync(await _listener.AcceptTcpClientAsync());
            }
            catch (SocketException error) when (error.SocketErrorCode != SocketError.OperationAborted)
            {
                // A client has hung up, or there is no room for one more just now.
                await Task.Delay(Pause);
            }
            catch (Exception error) when (error is SocketException or InvalidOperationException)
            {
                return;
            }
        }
    }

    private async Task AnswerAsync(TcpClient client)
    {
        using var connection = client;
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            var request = await ReadRequestAsync(client.GetStream(), patience.Token);
            var (status, body) = request.ElementAtOrDefault(1)?.Split('?')[0] switch
            {
                "/health" => _status().IsUp ? ("200 OK", "up\n") : ("503 Service Unavailable", "not in a cluster\n"),
                "/metrics" => ("200 OK", Metrics.Of(_status())),
                _ => ("404 Not Found", "try /health or /metrics\n"),
            };
            var head =
                $"HTTP/1.1 {status}\r\nContent-Type: text/plain; version=0.0.4\r\n"
                + $"Content-Length: {body.Length}\r\nConnection: close\r\n\r\n";
            var answer = Encoding.ASCII.GetBytes(request is ["HEAD", ..] ? head : head + body);
            await client.GetStream().WriteAsync(answer, patience.Token);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or InvalidOperationException)
        {
            // The client has hung up, or is too slow.
        }
    }
}
