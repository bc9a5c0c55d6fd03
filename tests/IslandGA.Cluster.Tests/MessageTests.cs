using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;
using IslandGA.Cluster.Network;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Tests;

namespace IslandGA.Cluster.Tests;

public class MessageTests
{
    /// <summary>Akka's default, which is stricter than the frame that we set.</summary>
    private const int Frame = 128_000;

    [Fact]
    public async Task Every_message_round_trips_and_fits_a_frame_at_20000_shreds_in_four_poses()
    {
        await using var host = await StartAsync();
        var messages = Largest();

        Assert.Equal(
            MessageSerializer.MessageTypes.Select(type => type.Name).Order(),
            messages.Select(message => message.GetType().Name).Order()
        );
        Assert.All(messages, message =>
        {
            var serializer = Assert.IsType<MessageSerializer>(host.System.Serialization.FindSerializerFor(message));
            var bytes = serializer.ToBinary(message);
            Assert.InRange(bytes.Length, 1, Frame - 1000);
            Assert.Equal(
                System.Text.Json.JsonSerializer.Serialize<object>(message),
                System.Text.Json.JsonSerializer.Serialize(serializer.FromBinary<object>(bytes))
            );
        });
    }

    [Fact]
    public async Task An_unlisted_type_is_neither_sent_nor_received()
    {
        await using var host = await StartAsync();
        using var foreign = new MemoryStream();
        new Hyperion.Serializer().Serialize(new Unlisted("x"), foreign);
        var hyperion = host.System.Serialization.FindSerializerFor(new AskStatus());

        Assert.Throws<SerializationException>(() => host.System.Serialization.FindSerializerFor(new Unlisted("x")));
        Assert.Contains(
            "Evil",
            Assert.ThrowsAny<Exception>(() => hyperion.FromBinary<object>(foreign.ToArray())).ToString()
        );
    }

    /// <summary>Each is written by Akka's own serializer, and read as a node reads whatever a peer has sent.</summary>
    [Fact]
    public async Task A_node_builds_no_object_whose_type_the_sender_has_named()
    {
        await using var node = await TestNode.StartAsync();
        var system = (ExtendedActorSystem)node.Host.System;
        object Read(Serializer writer, object message) =>
            system.Serialization.Deserialize(
                writer.ToBinary(message),
                writer.Identifier,
                (writer as SerializerWithStringManifest)?.Manifest(message) ?? message.GetType().AssemblyQualifiedName
            );
        var (misc, ofSystem) = (new MiscMessageSerializer(system), new SystemMessageSerializer(system));
        var chosen = new FormatException("any type of the sender's choice");

        Assert.Throws<SerializationException>(() =>
            Read(new ProtobufSerializer(system), new Google.Protobuf.WellKnownTypes.Duration())
        );
        Assert.Throws<SerializationException>(() => Read(misc, new Status.Failure(chosen)));
        Assert.Throws<SerializationException>(() => Read(misc, new Identify(new Status.Failure(chosen))));
        Assert.Throws<SerializationException>(() => Read(ofSystem, new Recreate(chosen)));
        Assert.Throws<SerializationException>(() => Read(ofSystem, new Failed(node.Archive, chosen, 1)));
        Assert.Equal(new Identify("who"), Read(misc, new Identify("who")));
        Assert.IsType<DeathWatchNotification>(Read(ofSystem, new DeathWatchNotification(node.Archive, true, false)));

        // A later Akka may bring another, which then wants the same look.
        var configured = system.Settings.Config.GetConfig("akka.actor.serializers").AsEnumerable();
        Assert.Equal(
            "akka-cluster akka-containers akka-data-replication akka-replicated-data akka-sharding "
                + "akka-singleton bytes primitive",
            string.Join(
                ' ',
                configured
                    .Where(entry => entry.Value.GetString().StartsWith("Akka.", StringComparison.Ordinal))
                    .Select(entry => entry.Key)
                    .Order()
            )
        );
    }

    [Fact]
    public void A_mangled_offer_is_answered_or_refused_and_never_corrupts_a_partition()
    {
        var (space, random) = (new KeySpace(new PageFormat(4, 3), new PoseSet(10)), new Rng(1));
        using var content = new PartitionContent(0, new ArchiveBudget(1 << 24));
        var refused = 0;
        for (var trial = 0; trial < 3000; trial++)
        {
            var bytes = OfferCodec.Write(
                new ArchiveSettings(),
                new Offer(0, space, [space.Encode(Puzzles.Shuffled(space.Format, space.Poses, random))], false, 1, 0)
            );
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var error = Record.Exception(() =>
                content.Answer(
                    new OfferKeys("job", 0, bytes[..(bytes.Length - (trial % 2 * random.Next(bytes.Length)))]),
                    null
                )
            );
            Assert.True(error is null || OfferCodec.IsMalformed(error), error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1500, 2900);
    }

    private static Task<NetworkHost> StartAsync() =>
        NetworkHost.StartAsync(TestNode.NetworkFor(null, null), isMember: false, 1, new RunLog(_ => { }), _ => { });

    private static IMessage[] Largest()
    {
        var space = new KeySpace(new PageFormat(20, 20, 50), new PoseSet(20_000, true, true));
        var random = new Rng(1);
        var settings = new ArchiveSettings { Partitions = 1 };
        var layouts = Enumerable.Range(0, 5).Select(_ => Puzzles.Shuffled(space.Format, space.Poses, random)).ToArray();
        var layout = Packing.Pack(layouts[0], space.Poses);
        var offers = ArchiveLink
            .PartsOf(new Offer(0, space, [.. layouts.Select(space.Encode)], true, 1, 0))
            .Select(batch => new OfferKeys("job", 0, OfferCodec.Write(settings, batch)))
            .ToList();
        using var content = new PartitionContent(0, new ArchiveBudget(1 << 24));
        offers.ForEach(offer => content.Answer(offer, null));
        var status = new NodeStatus(
            true,
            1,
            [.. Enumerable.Repeat(new MemberLine("node.example:4053", "node", "up"), 64)],
            [.. Enumerable.Repeat(new IslandStatus("01234567.1", 1, "node.example:4053", 1, 1, 1, 1, 1), 256)],
            [],
            new() { ["job"] = JobProgress.OfScoring(0.5) }
        );
        return
        [
            new OpenJob(
                "job",
                1,
                long.MaxValue,
                20,
                20,
                50,
                SettingsText.Write(SearchSettings.Paper),
                layout,
                true,
                true
            ),
            new OpenWork("job", 1, long.MaxValue),
            new WantChunks("job", new int[32]),
            new Chunk("job", 1, new byte[Parcel.ChunkBytes]),
            new JobReady("job", 1, 8, new int[2048]),
            new JobProgressed("job", JobProgress.OfScoring(0.5).ToJson()),
            new DoBlock("job", 1, 2, 3, new byte[Parcel.ChunkBytes]),
            new BlockPart("job", 1, 2, 3, new byte[Parcel.ChunkBytes]),
            new Assignment(
                "job",
                [.. Enumerable.Repeat("akka.ssl.tcp://islandga@node.example:4053", 64)],
                1,
                new int[1024],
                new long[1024]
            ),
            new FinishJob("job"),
            new CloseJob("job"),
            new JobFailed("job", "why"),
            new Migrant("job", layout),
            new IslandReport("job", 1, 2, 3, 4, 5, 6, 7, 8, true, false, true, layout, 9, 10, 11, 0.5),
            new GoOnErrand("job", 1, 2, new int[800], 20, 20, 2, layout, 3, 4, [5]),
            new WantParts("job", new int[800]),
            new Parts(new byte[110_000]),
            new OfferBatch("job", [1, 2], [offers[0].Offer, []]),
            new BatchAnswered([content.Answer(offers[0], null), []], ["node", ""]),
            offers[0],
            new KeysAnswered(content.Answer(offers[0], null), "node"),
            content.NextChunk(),
            new InspectArchive("job", 16),
            new ForgetFocus("job", 16, ulong.MaxValue),
            new CloseArchive("job", 16),
            new ForgetScope("job", 1, ulong.MaxValue),
            new InspectPartition("job", 1),
            new ClosePartition("job", 1),
            new PartitionReport("job", 1, "node", 2, 3, 4, 5, 6),
            new ClaimPartition("job", 1, 2),
            new NothingParked(),
            new AskNode(),
            new NodeAnswered("1.0.0/2", false, ["node.example:4053"]),
            new AskStatus(),
            new StatusAnswered(status.ToJson()),
        ];
    }

    private sealed record Unlisted(string Text);
}
