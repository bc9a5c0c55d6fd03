using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace IslandGA.Cluster.Network;

/// <summary>
/// Takes the place of one of Akka's own serializers. A sender picks the serializer by its number, so one that builds
/// any type is open to all who can connect, whatever this side would choose for sending.
/// </summary>
internal abstract class RefusingSerializer(ExtendedActorSystem system, int identifier) : Serializer(system)
{
    public override int Identifier => identifier;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} may not be sent.");

    public override object FromBinary(byte[] bytes, Type type) =>
        throw new SerializationException($"Serializer {identifier} is not accepted.");
}

/// <summary>
/// JSON with type names would build any type. Akka passes it the settings of the serializer that it replaces.
/// </summary>
internal sealed class NoJson : RefusingSerializer
{
    public NoJson(ExtendedActorSystem system, Config _)
        : base(system, identifier: 1) { }
}

/// <summary>Remote deployment would start any actor.</summary>
internal sealed class NoDeployment(ExtendedActorSystem system) : RefusingSerializer(system, identifier: 3);

/// <summary>Plain Protocol Buffers would build any type that has a parser.</summary>
internal sealed class NoProtobuf(ExtendedActorSystem system) : RefusingSerializer(system, identifier: 2);

/// <summary>Reliable delivery is not used, and makes generic types of any that the sender names.</summary>
internal sealed class NoReliableDelivery(ExtendedActorSystem system) : RefusingSerializer(system, identifier: 36);

/// <summary>Streams between nodes are not used, and are made for any type that the sender names.</summary>
internal sealed class NoStreamRefs(ExtendedActorSystem system) : RefusingSerializer(system, identifier: 30);
