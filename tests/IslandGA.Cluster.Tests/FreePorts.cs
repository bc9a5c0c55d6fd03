using System.Net;
using System.Net.Sockets;

namespace IslandGA.Cluster.Tests;

internal static class FreePorts
{
    private static int _last = 20_000 + (Environment.ProcessId % 100 * 100);

    /// <summary>
    /// A free loopback port below the range that outgoing connections draw from, so that it stays free.
    /// </summary>
    public static int Next()
    {
        while (true)
        {
            if (Interlocked.Increment(ref _last) is var port && IsFree(port))
            {
                return port;
            }
        }
    }

    public static bool IsFree(int port)
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, port);
            probe.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
