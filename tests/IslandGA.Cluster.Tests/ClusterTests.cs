using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Hosting;
using Akka.Remote.Transport.DotNetty;
using IslandGA.Cluster.Archive;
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

public class ClusterTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly RunLog Silent = new(_ => { });

    [Fact]
    public async Task A_layout_stored_through_one_node_is_a_duplicate_through_another_across_a_rebalance_and_a_leave()
    {
        // Long keys and few partitions, so that each handover takes several chunks.
        var space = new KeySpace(new PageFormat(30, 30), new PoseSet(900));
        var settings = new ArchiveSettings { Partitions = 4 };
        var random = new Rng(1);
        var keys = Enumerable
            .Range(0, 400)
            .Select(_ => space.Encode(Puzzles.Shuffled(space.Format, space.Poses, random)))
            .ToArray();
        Offer[] offers =
        [
            .. keys.GroupBy(key => Partitioning.OwnerOf(key, space, settings))
                .Select(part => new Offer(part.Key, space, [.. part], true, 1, 0)),
        ];
        Task<Answer[]?[]> AskAsync(TestNode through, Offer[] some) =>
            new ArchiveLink("job", settings, through.Host.System, Patience).AskAsync(some);

        // On a busy machine a partition may answer too late. It stores its keys all the same, so only the answer to a
        // first try tells what it held. How many it holds is checked in any case.
        async Task<Outcome[]> OfferAsync(TestNode through, bool areHeld = true)
        {
            var outcomes = new HashSet<Outcome>();
            using var patience = new CancellationTokenSource(Patience);
            foreach (var offer in offers)
            {
                var inspection = new InspectPartition("job", offer.Partition);
                var report = await through.Archive.Ask<PartitionReport>(inspection, Patience);
                Assert.Equal(areHeld, report.Stored >= offer.Keys.Length);
                var answers = (await AskAsync(through, [offer]))[0];
                outcomes.UnionWith(answers?.Select(answer => answer.Outcome) ?? []);
                while (answers is null)
                {
                    await Task.Delay(100, patience.Token);
                    answers = (await AskAsync(through, [offer]))[0];
                }
            }

            return [.. outcomes];
        }

        await using var first = await TestNode.StartAsync();
        await using var inspector = new Timer(
            _ =>
                Enumerable
                    .Range(0, 4)
                    .ToList()
                    .ForEach(partition => first.Archive.Tell(new InspectPartition("job", partition))),
            null,
            0,
            500
        );
        Assert.Equal([Outcome.Stored], await OfferAsync(first, areHeld: false));
        Assert.Equal([Outcome.Converted], await OfferAsync(first));

        await using (var second = await TestNode.StartAsync(first))
        {
            await second.UntilLoggedAsync("has moved here with its content", times: 2);
            Assert.Equal([Outcome.Converted], await OfferAsync(second));
        }

        await first.UntilLoggedAsync("has moved here with its content", times: 2);
        Assert.Equal([Outcome.Converted], await OfferAsync(first));
    }

    [Fact]
    public async Task An_island_sends_one_message_to_each_node_however_many_partitions_it_asks()
    {
        var space = new KeySpace(new PageFormat(4, 4), new PoseSet(16));
        var settings = new ArchiveSettings { Partitions = 16 };
        var key = space.Encode(Puzzles.Shuffled(space.Format, space.Poses, new Rng(1)));
        var offers = Enumerable
            .Range(0, 16)
            .Select(partition => new Offer(partition, space, [key], true, 1, 0))
            .ToArray();
        await using var first = await TestNode.StartAsync();
        await using var second = await TestNode.StartAsync(first);
        await second.UntilLoggedAsync("nodes=2");
        var link = new ArchiveLink("job", settings, first.Host.System, Patience);

        // A partition that is still on its way to the second node is passed over, and asked again.
        async Task<long> BatchesUntilAllAnswerAsync()
        {
            using var patience = new CancellationTokenSource(Patience);
            var before = link.BatchesSent;
            while ((await link.AskAsync(offers)).Contains(null))
            {
                await Task.Delay(100, patience.Token);
                before = link.BatchesSent;
            }

            return link.BatchesSent - before;
        }

        await BatchesUntilAllAnswerAsync();

        Assert.InRange(await BatchesUntilAllAnswerAsync(), 1, 2);
    }

    [Fact]
    public async Task A_node_of_another_version_is_named_and_gets_no_work()
    {
        await using var node = await TestNode.StartAsync();
        await using var other = await TestNode.StartAsync(TestNode.NetworkFor(node, null) with { Version = "0.0.1/1" });
        await node.UntilLoggedAsync($"{other.Network.Listen} runs another version");
        var lines = new ConcurrentQueue<string>();
        var stop = TestContext.Current.CancellationToken;
        await using var driver = await Driver.JoinAsync(
            TestNode.NetworkFor(node, null),
            new RunLog(lines.Enqueue),
            stop
        );
        await TestNode.UntilLoggedAsync(lines, $"{other.Network.Listen} is not used: it runs version 0.0.1/1");

        var puzzle = Puzzles.Noise(new PageFormat(5, 5), new PoseSet(25), new Rng(1));
        var request = new SearchRequest(JobName.New(), puzzle, new SearchSettings()) { Islands = 2, Generations = 3 };
        var state = await driver.SearchAsync(request, stop);

        Assert.Equal([node.Network.Listen.ToString()], state.Islands.Select(island => island.Node).Distinct());
        Assert.DoesNotContain(other.Log, line => line.Contains("a job has started here", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_sender_that_picks_the_JSON_serializer_gets_no_object_built()
    {
        await using var node = await TestNode.StartAsync();
        const string PlainAkka = """
            akka { stdout-loglevel = OFF, loglevel = OFF, actor.provider = remote }
            akka.remote.dot-netty.tcp { hostname = "127.0.0.1", port = 0 }
            """;
        using var stranger = ActorSystem.Create("stranger", PlainAkka);
        var desk = stranger.ActorSelection($"{node.Host.Cluster.SelfAddress}/user/{Names.StatusDesk}");
        await desk.ResolveOne(Patience, TestContext.Current.CancellationToken);

        // Messages are read in order, so the answer to the second shows that the first has been dealt with.
        desk.Tell(new Tripwire());
        await desk.ResolveOne(Patience, TestContext.Current.CancellationToken);

        Assert.Equal(1, Tripwire.Built);
    }

    [Fact]
    public async Task Two_jobs_run_side_by_side_under_TLS_and_a_node_from_another_authority_cannot_join()
    {
        var (ours, theirs) = (NewCertificates(), NewCertificates());
        await using var node = await TestNode.StartAsync(tls: ours);
        await using var stranger = await TestNode.StartAsync(node, theirs);
        await using var driver = await Driver.JoinAsync(
            TestNode.NetworkFor(node, ours),
            Silent,
            TestContext.Current.CancellationToken
        );

        // 200 shreds make a table of several chunks.
        var (poses, random) = (new PoseSet(200), new Rng(1));
        Layout[] truths =
        [
            Puzzles.Shuffled(new PageFormat(20, 10), poses, random),
            Puzzles.Shuffled(new PageFormat(10, 20), poses, random),
        ];
        var states = await Task.WhenAll(
            truths
                .Select(truth =>
                    driver.SearchAsync(
                        new SearchRequest(JobName.New(), Puzzles.Around(truth, poses, random), new SearchSettings())
                        {
                            Generations = 5,
                        },
                        TestContext.Current.CancellationToken
                    )
                )
                .ToArray()
        );

        Assert.Equal(truths.Select(truth => truth.Cells), states.Select(state => state.Best!.Layout.Cells));
        await node.UntilLoggedAsync("a job has ended here", times: 2);

        // Akka ends an actor system whose handshake fails. Only the side that checks first gets to say why.
        await stranger.Host.System.WhenTerminated.WaitAsync(Patience, TestContext.Current.CancellationToken);
        Assert.Contains(node.Log.Concat(stranger.Log), line =>
            line.Contains("a peer was refused", StringComparison.Ordinal)
        );
        var status = await ClusterStatus.FetchAsync(TestNode.NetworkFor(node, ours), Silent);
        Assert.Equal([Roles.Driver, Roles.Node], status.Members.Select(member => member.Role).Order());
        Assert.Empty(status.Islands);
        Assert.Empty(stranger.Host.Cluster.State.Members);
    }

    [Fact]
    public async Task A_node_refuses_a_stranger_that_trusts_everyone()
    {
        await using var node = await TestNode.StartAsync(tls: NewCertificates());
        var theirs = NewCertificates();
        await using var stranger = await NetworkHost.StartAsync(
            TestNode.NetworkFor(node, theirs),
            false,
            1,
            Silent,
            akka =>
            {
                akka.Setups.RemoveWhere(setup => setup is DotNettySslSetup);
                akka.AddSetup(
                    new DotNettySslSetup(theirs.Own, suppressValidation: true, requireMutualAuthentication: true)
                );
            }
        );
        var desk = stranger.System.ActorSelection($"{node.Host.Cluster.SelfAddress}/user/{Names.StatusDesk}");

        await Assert.ThrowsAsync<AskTimeoutException>(() =>
            desk.Ask<StatusAnswered>(new AskStatus(), TimeSpan.FromSeconds(3), TestContext.Current.CancellationToken)
        );
        await node.UntilLoggedAsync("a peer was refused");
    }

    [Fact]
    public void Islands_follow_the_nodes_and_only_those_move_that_must()
    {
        var roster = new IslandRoster(wanted: null);
        int[] Moved(params (string, int)[] nodes) =>
            [.. roster.Spread(nodes.ToDictionary()).Select(island => island.Id)];

        Assert.Equal([0, 1, 2, 3], Moved(("a", 2), ("b", 2)));
        Assert.Equal([2, 3], Moved(("a", 2)));
        Assert.Equal([2, 3, 4], Moved(("a", 2), ("c", 3)));
        Assert.Equal(["a", "a", "c", "c", "c"], roster.Islands.Select(island => island.Node));
    }

    private static Certificates NewCertificates()
    {
        var (authority, certificate, key) = Certificates.Create();
        return new Certificates(authority, certificate, key);
    }

    /// <summary>Counts how often it is built in this process, by its sender or by a node.</summary>
    private sealed class Tripwire
    {
        public Tripwire() => Built++;

        public static int Built { get; private set; }
    }
}
