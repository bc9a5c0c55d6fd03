using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace IslandGA.Cluster.Network;

/// <summary>The cluster cannot be reached or used. The message is meant for the user.</summary>
public sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause)
{
    internal static ClusterException LostEarly => new("The cluster was lost before any layout was found.");
}

public readonly record struct Endpoint(string Host, int Port)
{
    public const string Loopback = "127.0.0.1";

    public bool IsLoopback => IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    internal bool IsWildcard =>
        IPAddress.TryParse(Host, out var address)
        && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any));

    /// <summary>Reads HOST:PORT, or HOST alone for port 0. Null if it is neither.</summary>
    public static Endpoint? Parse(string text) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var uri)
        && uri is { PathAndQuery: "/", UserInfo: "", Fragment: "", Host.Length: > 0 }
            // Akka compares names letter by letter, so there must be just one name for the loopback.
            ? new Endpoint(uri.Host == "localhost" ? Loopback : uri.Host, Math.Max(uri.Port, 0))
            : null;

    public override string ToString() => $"{Host}:{Port}";

    /// <summary>The address under which others reach a process that listens on every interface.</summary>
    internal static string OwnAddress()
    {
        var routedFirst = NetworkInterface
            .GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus != OperationalStatus.Down)
            .Select(card => card.GetIPProperties())
            .OrderByDescending(card => card.GatewayAddresses.Count);
        var addresses = routedFirst.SelectMany(card => card.UnicastAddresses).Select(unicast => unicast.Address);
        return addresses.FirstOrDefault(IsForOthers)?.ToString() ?? Loopback;
    }

    private static bool IsForOthers(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address);
}
