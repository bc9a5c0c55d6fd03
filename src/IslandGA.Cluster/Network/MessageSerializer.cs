using Akka.Actor;
using Akka.Serialization;
using IslandGA.Cluster.Messages;

namespace IslandGA.Cluster.Network;

/// <summary>
/// Hyperion, allowed to write and read our messages and nothing else. Its own allow-list cannot be used: it holds short
/// type names, which is what reading checks, while writing checks the full ones.
/// </summary>
internal sealed class MessageSerializer(ExtendedActorSystem system)
    : HyperionSerializer(
        system,
        new HyperionSerializerSettings(
            preserveObjectReferences: false,
            versionTolerance: false,
            HyperionSerializerSettings.Default.KnownTypesProvider,
            [],
            [],
            disallowUnsafeType: true,
            new AllowList()
        )
    )
{
    public static IEnumerable<Type> MessageTypes =>
        typeof(IMessage).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)));

    public static string ShortNameOf(Type type) => $"{type.FullName}, {type.Assembly.GetName().Name}";

    private sealed class AllowList : Hyperion.ITypeFilter
    {
        private readonly HashSet<string?> _names =
        [
            .. MessageTypes.Select(ShortNameOf),
            .. MessageTypes.Select(type => type.AssemblyQualifiedName),
            // Hyperion knows flat arrays without asking, but not this one. It abbreviates the name of .NET's own
            // library.
            typeof(byte[][]).AssemblyQualifiedName,
            $"{ShortNameOf(typeof(byte[][]))},%core%",
        ];

        public bool IsAllowed(string typeName) => _names.Contains(typeName);
    }
}
