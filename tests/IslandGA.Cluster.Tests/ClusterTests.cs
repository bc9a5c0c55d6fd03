using Akka.Actor;
using Akka.Hosting;
using Akka.Remote.Transport.DotNetty;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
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
        var (space, settings, random) = (
            new KeySpace(new PageFormat(30, 30), new PoseSet(900)),
            new ArchiveSettings { Partitions = 4 },
            new Rng(1)
        );
        var keys = Enumerable
            .Range(0, 400)
            .Select(_ => space.Encode(Puzzles.Shuffled(space.Format, space.Poses, random)))
            .ToArray();
        async Task<Outcome[]> OfferAsync(TestNode through)
        {
            var offers = keys.GroupBy(key => Partitioning.OwnerOf(key, space, settings))
                .Select(part => new Offer(part.Key, space, [.. part], true, 1, 0));
            var answers = await new ArchiveLink("job", settings, through.Archive, Patience).AskAsync([.. offers]);
            return [.. answers.SelectMany(part => part!).Select(answer => answer.Outcome).Distinct()];
        }

        await using var first = await TestNode.StartAsync();
        await using var inspector = new Timer(
            _ => Enumerable.Range(0, 4).ToList().ForEach(partition => first.Archive.Tell(new InspectPartition("job", partition))),
            null,
            0,
            500
        );
        Assert.Equal([Outcome.Stored], await OfferAsync(first));

        // A driver's proxy hosts nothing, so this is before any partition can have moved.
        await using (
            var proxy = await NetworkHost.StartAsync(TestNode.NetworkFor(first, null), Roles.Driver, 1, Silent, akka =>
                akka.WithArchiveProxy()
            )
        )
        {
            proxy.Cluster.JoinSeedNodes([first.Host.Cluster.SelfAddress]);
            Assert.Equal([Outcome.Converted], await OfferAsync(first with { Host = proxy }));
        }

        await using (var second = await TestNode.StartAsync(first))
        {
            await second.UntilLoggedAsync("has moved here with its content", times: 2);
            Assert.Equal([Outcome.Converted], await OfferAsync(second));
        }

        await first.UntilLoggedAsync("has moved here with its content", times: 2);
        Assert.Equal([Outcome.Converted], await OfferAsync(first));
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
        Assert.Contains(node.Log.Concat(stranger.Log), line => line.Contains("a peer was refused", StringComparison.Ordinal));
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
        await using var stranger = await NetworkHost.StartAsync(TestNode.NetworkFor(node, theirs), null, 1, Silent, akka =>
        {
            akka.Setups.RemoveWhere(setup => setup is DotNettySslSetup);
            akka.AddSetup(new DotNettySslSetup(theirs.Own, suppressValidation: true, requireMutualAuthentication: true));
        });
        var desk = stranger.System.ActorSelection($"{node.Host.Cluster.SelfAddress}/user/{StatusDesk.Name}");

        await Assert.ThrowsAsync<AskTimeoutException>(() =>
            desk.Ask<StatusAnswered>(new AskStatus(), TimeSpan.FromSeconds(3), TestContext.Current.CancellationToken)
        );
        await node.UntilLoggedAsync("a peer was refused");
    }

    [Fact]
    public void Islands_follow_the_nodes_and_only_those_move_that_must()
    {
        var roster = new IslandRoster(wanted: null);
        int[] Moved(params (string, int)[] nodes) => [.. roster.Spread(nodes.ToDictionary()).Select(island => island.Id)];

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
}
