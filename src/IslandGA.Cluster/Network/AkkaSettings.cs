using IslandGA.Cluster.Messages;

namespace IslandGA.Cluster.Network;

/// <summary>Where we depart from Akka's defaults, and why.</summary>
internal static class AkkaSettings
{
    public const string SystemName = "islandga";

    /// <summary>
    /// Threads of their own, one a core. On the shared pool, islands would starve the cluster's heartbeats.
    /// </summary>
    public const string IslandDispatcher = "islandga.island-dispatcher";

    /// <summary>The step of a graceful leave in which a node waits until its partitions have been fetched.</summary>
    public const string HandoverPhase = "archive-handover";

    public static string Common(int cores) =>
        $$"""
            akka {
              # Akka writes to stdout, which is for data.
              stdout-loglevel = OFF
              loglevel = OFF
              log-dead-letters = off
              log-dead-letters-during-shutdown = off
              # Signals are ours to handle: the best layout is written first.
              coordinated-shutdown.run-by-clr-shutdown-hook = off
            }
            {{IslandDispatcher}} {
              type = ForkJoinDispatcher
              # Islands that share a thread take turns after every message.
              throughput = 1
              dedicated-thread-pool {
                thread-count = {{cores}}
                threadtype = background
              }
            }
            """;

    /// <param name="isMember">False for a process that does not join.</param>
    public static string Networked(NetworkSettings network, bool isMember) =>
        $$"""
            akka.actor {
              provider = {{(isMember ? "cluster" : "remote")}}
              serializers.json = "{{MessageSerializer.ShortNameOf(typeof(NoJson))}}"
              serializers.daemon-create = "{{MessageSerializer.ShortNameOf(typeof(NoDeployment))}}"
              serializers.proto = "{{MessageSerializer.ShortNameOf(typeof(NoProtobuf))}}"
              serializers.reliable-delivery = "{{MessageSerializer.ShortNameOf(typeof(NoReliableDelivery))}}"
              serializers.akka-stream-ref = "{{MessageSerializer.ShortNameOf(typeof(NoStreamRefs))}}"
              serializers.akka-misc = "{{MessageSerializer.ShortNameOf(typeof(OnlyLookups))}}"
              serializers.akka-system-msg = "{{MessageSerializer.ShortNameOf(typeof(OnlyWatching))}}"
              serializers.messages = "{{MessageSerializer.ShortNameOf(typeof(MessageSerializer))}}"
              serialization-bindings { "{{MessageSerializer.ShortNameOf(typeof(IMessage))}}" = messages }
              # Any other type would travel as JSON, outside the allow-list.
              serialization-settings.allow-unregistered-types = false
            }
            akka.remote {
              retry-gate-closed-for = 1s
              dot-netty.tcp {
                hostname = "{{network.Listen.Host}}"
                port = {{network.Listen.Port}}
                public-hostname = "{{network.Public.Host}}"
                public-port = {{network.Public.Port}}
                enable-ssl = {{(network.Tls is null ? "off" : "on")}}
                connection-timeout = 5s
                # Room for one layout of the largest job. Everything else is split to stay near 100 KB.
                maximum-frame-size = 1048576b
              }
            }
            akka.cluster {
              roles = [{{Roles.Node}}, "{{Roles.OfVersion(network.Version)}}"]
              gossip-interval = 500ms
              leader-actions-interval = 250ms
              periodic-tasks-initial-delay = 250ms
              seed-node-timeout = 3s
              retry-unsuccessful-join-after = 3s
              # By default a killed node's partitions are away for 48 s.
              down-removal-margin = 1s
              split-brain-resolver {
                active-strategy = keep-majority
                keep-majority.role = {{Roles.Node}}
                stable-after = 5s
                # Nodes that come and go must not bring all others down. At worst the archive misses a duplicate.
                down-all-when-unstable = off
              }
              sharding {
                retry-interval = 500ms
                rebalance-interval = 2s
                least-shard-allocation-strategy { rebalance-absolute-limit = 64, rebalance-relative-limit = 1.0 }
              }
            }
            # Akka starts a shutdown when a TLS handshake fails, as it does if the other side dies just then. A node
            # then starts afresh, but a driver would lose its job.
            akka.coordinated-shutdown.terminate-actor-system = {{(isMember ? "on" : "off")}}
            akka.coordinated-shutdown.run-by-actor-system-terminate = {{(isMember ? "on" : "off")}}
            akka.coordinated-shutdown.phases {
              {{HandoverPhase}} { depends-on = [cluster-sharding-shutdown-region], timeout = 45s }
              cluster-leave.depends-on = [{{HandoverPhase}}]
            }
            """;
}
