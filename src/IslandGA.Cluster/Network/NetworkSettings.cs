using Akka.Actor;
using Akka.Cluster;
using IslandGA.Core;

namespace IslandGA.Cluster.Network;

internal static class Roles
{
    /// <summary>Hosts islands and partitions, and has a vote when the network splits.</summary>
    public const string Node = "node";

    /// <summary>How <c>status</c> lists a process that calls on the nodes. It is no member.</summary>
    public const string Driver = "driver";

    /// <summary>A node's second role, which it shares with those that it can work with.</summary>
    public static string OfVersion(string version) => $"v{version.Replace('/', '-')}";

    public static string Of(Member member) => member.HasRole(Node) ? Node : Roles.Driver;
}

/// <summary>How a process takes part in a cluster.</summary>
/// <param name="Seeds">The seed nodes: those that a process calls first, to learn of the others.</param>
/// <param name="Advertise">
/// The name, and the port unless it is 0, that others use. Null if it is the one listened on.
/// </param>
public sealed record NetworkSettings(Endpoint Listen, Endpoint? Advertise, Endpoint[] Seeds, Certificates? Tls)
{
    /// <summary>
    /// To be raised whenever a message, or anything that travels in one, changes its shape or its meaning.
    /// </summary>
    private const int Protocol = 6;

    public Endpoint Public =>
        new(
            Advertise?.Host ?? (Listen.IsWildcard ? Endpoint.OwnAddress() : Listen.Host),
            Advertise is { Port: > 0 } advertised ? advertised.Port : Listen.Port
        );

    /// <summary>Only processes of one version work together.</summary>
    internal string Version { get; init; } =
        $"{typeof(NetworkSettings).Assembly.GetName().Version!.ToString(3)}/{Protocol}";

    internal string NoAnswer =>
        $"No node answered at {string.Join(", ", Seeds)}. Check that one of this version is running there "
        + "under exactly that name, and that both sides "
        + (Tls is null ? $"run without {OptionNames.Tls}." : $"use {OptionNames.Tls} with the same certificates.");

    /// <summary>
    /// Why these settings must not be used, if so. Documents are confidential, and never travel in the clear unasked.
    /// </summary>
    /// <param name="isInsecure">Whether the user has allowed the network without TLS.</param>
    internal string? FaultUnder(bool isInsecure)
    {
        var remote = Seeds.Prepend(Listen).Where(address => !address.IsLoopback).ToArray();
        if (remote is not [var (host, _), ..])
        {
            return null;
        }

        if (Tls is null && !isInsecure)
        {
            return $"{host} is not a loopback address. Give {OptionNames.Tls}, with certificates from "
                + $"'islandga certs', or {OptionNames.Insecure} on a network that you trust.";
        }

        return Listen.IsLoopback && Advertise is null
            ? $"Nodes at {host} cannot reach a process that listens on loopback. Give {OptionNames.Listen} 0.0.0.0."
            : null;
    }

    internal Address AddressOf(Endpoint node) =>
        new(Tls is null ? "akka.tcp" : "akka.ssl.tcp", AkkaSettings.SystemName, node.Host, node.Port);
}
