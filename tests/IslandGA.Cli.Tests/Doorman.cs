using System.Net;
using System.Net.Sockets;
using System.Text;
using IslandGA.Cluster.Tests;

namespace IslandGA.Cli.Tests;

/// <summary>
/// Stands in for a firewall on loopback. It passes connections on to a node, unless the caller introduces itself under
/// a certain address, which Akka sends first.
/// </summary>
internal sealed class Doorman : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, FreePorts.Next());
    private readonly IPEndPoint _node;
    private readonly byte[] _unwanted;

    public Doorman(string node, string unwanted)
    {
        (_node, _unwanted) = (IPEndPoint.Parse(node), Encoding.ASCII.GetBytes(unwanted));
        _listener.Start();
        _ = ServeAsync();
    }

    public string Address => _listener.LocalEndpoint.ToString()!;

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            _ = PassOnAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task PassOnAsync(TcpClient caller)
    {
        using var inbound = caller;
        var greeting = new byte[1024];
        var length = await caller.GetStream().ReadAtLeastAsync(greeting, minimumBytes: 30);
        if (greeting.AsSpan(0, length).IndexOf(_unwanted) >= 0)
        {
            return;
        }

        using var node = new TcpClient { NoDelay = true };
        await node.ConnectAsync(_node);
        await node.GetStream().WriteAsync(greeting.AsMemory(0, length));
        await Task.WhenAny(
            caller.GetStream().CopyToAsync(node.GetStream()),
            node.GetStream().CopyToAsync(caller.GetStream())
        );
    }
}
