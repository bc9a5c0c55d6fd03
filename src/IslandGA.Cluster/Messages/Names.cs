using Akka.Actor;

namespace IslandGA.Cluster.Messages;

/// <summary>The names by which processes and their actors find each other.</summary>
internal static class Names
{
    public const string NodeActor = "node";
    public const string StatusDesk = "status";

    public static string NameOf(Address address) => address.HasLocalScope ? "local" : $"{address.Host}:{address.Port}";
}
