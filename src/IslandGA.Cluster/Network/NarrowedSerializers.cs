using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace IslandGA.Cluster.Network;

/// <summary>
/// Akka's serializer of odds and ends, for finding and watching actors alone. Others of its messages carry an
/// exception, of any type that the sender names.
/// </summary>
internal sealed class OnlyLookups(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>Identify and its answer, a reference, and the remote watcher's heartbeat and its answer.</summary>
    private static readonly string[] Manifests = ["ID", "AID", "AR", "RWHB", "RWHR"];

    private readonly MiscMessageSerializer _akkas = new(system);

    public override int Identifier => _akkas.Identifier;

    public override string Manifest(object o) => _akkas.Manifest(o);

    public override byte[] ToBinary(object obj) => _akkas.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        Manifests.Contains(manifest) ? _akkas.FromBinary(bytes, manifest) : throw Refusal.By(this);
}

/// <summary>
/// Akka's serializer of system messages, without those of supervision, which carry such exceptions too.
/// </summary>
internal sealed class OnlyWatching(ExtendedActorSystem system) : Serializer(system)
{
    private static readonly Type[] Types = [typeof(Watch), typeof(Unwatch), typeof(DeathWatchNotification)];

    private readonly SystemMessageSerializer _akkas = new(system);

    public override int Identifier => _akkas.Identifier;

    public override bool IncludeManifest => true;

    public override byte[] ToBinary(object obj) => _akkas.ToBinary(obj);

    public override object FromBinary(byte[] bytes, Type type) =>
        Types.Contains(type) ? _akkas.FromBinary(bytes, type) : throw Refusal.By(this);
}

file static class Refusal
{
    public static SerializationException By(Serializer serializer) =>
        new($"Serializer {serializer.Identifier} does not accept that message.");
}
