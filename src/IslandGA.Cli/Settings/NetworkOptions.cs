using System.Security.Cryptography;
using IslandGA.Cluster.Network;
using IslandGA.Engine;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Settings;

/// <summary>How a process reaches a cluster.</summary>
internal static class NetworkOptions
{
    public const string Group = "Cluster";

    public static readonly Setting<Endpoint[]> Cluster = new(
        Group,
        "cluster",
        "HOST:PORT,...",
        "The seed nodes of the cluster",
        Values.List(WithPort)
    );
    public static readonly Setting<Endpoint> Listen = new(
        Group,
        "listen",
        "HOST:PORT",
        "The address to bind (default: loopback)",
        Address
    );
    public static readonly Setting<Endpoint> Advertise = new(
        Group,
        "advertise",
        "HOST[:PORT]",
        "The name that others use for this process",
        Address
    );
    public static readonly Setting<string> Tls = new(
        Group,
        "tls",
        "DIR",
        "The certificates that 'islandga certs' made",
        Quantities.Text
    );
    public static readonly Setting<bool> Insecure = new(
        Group,
        "insecure",
        "",
        "Allow addresses other than loopback without TLS",
        Values.Switch
    );

    public static readonly Setting<bool> SharePixels = new(
        Group,
        "share-pixels",
        "",
        "Let the nodes see the chips of a bag, so that they describe them",
        Values.Switch
    );

    public static readonly Setting[] All = [Cluster, Listen, Advertise, Tls, Insecure];

    public static Endpoint WithPort(string text) =>
        Endpoint.Parse(text) is { Port: > 0 } endpoint
            ? endpoint
            : throw new FormatException("HOST:PORT, such as 127.0.0.1:4053");

    /// <param name="defaultPort">0 for any free port.</param>
    public static NetworkSettings Read(SettingValues given, int defaultPort = 0)
    {
        var listen = given.Get(Listen, new Endpoint(Endpoint.Loopback, 0));
        var tls = given.Has(Tls) ? Load(given.Require(Tls)) : null;
        var bound = listen.Port == 0 ? listen with { Port = defaultPort } : listen;
        var network = new NetworkSettings(bound, given.Find(Advertise), given.Get(Cluster, []), tls);
        return network.FaultUnder(given.Get(Insecure, false)) is { } fault
            ? throw new OptionsException(fault)
            : network;
    }

    public static Certificates Load(string folder)
    {
        string Text(string name) => SettingsFile.TextOf(Path.Combine(folder, name));
        try
        {
            return new Certificates(
                Text(Certificates.AuthorityFile),
                Text(Certificates.CertificateFile),
                Text(Certificates.KeyFile)
            );
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new OptionsException($"The certificates in {folder} cannot be used: {error.Message}");
        }
    }

    private static Endpoint Address(string text) =>
        Endpoint.Parse(text) ?? throw new FormatException("HOST or HOST:PORT");
}
