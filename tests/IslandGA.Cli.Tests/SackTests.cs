using System.Net.Http.Json;
using System.Text.Json;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Core;
using IslandGA.Core.Chips.Growing;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;
using IslandGA.Scoring;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Teaching;

namespace IslandGA.Cli.Tests;

[Collection(Lanes.OfChips)]
public sealed class SackTests : IDisposable
{
    private const string Described = "\"phase\",\"message\":\"describing\"";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Two_nodes_sort_over_a_thousand_torn_chips_into_pages_and_a_correction_changes_only_its_own()
    {
        using var cluster = new ProcessCluster(_work, yieldsCores: false);
        ToolProcess[] nodes = [cluster.StartNode(0), cluster.StartNode(1)];
        SavePages();
        await _work.SucceedAsync("shred @0.png @1.png @2.png @3.png --out @case --seed 1 --chip 4x30 --torn 0.7");
        await nodes[1].LineAsync("\"nodes\":2");

        var wary = cluster.Start("solve @case/shreds --out @wary --seed 1");
        await wary.LineAsync(Described);
        wary.Signal("KILL");
        var driver = cluster.Start("solve @case/shreds --out @out --seed 1 --share-pixels");

        Assert.True(await driver.ExitAsync() == ExitCode.Done, driver.Log);
        Assert.Contains("\"event\":\"growth\"", driver.Log);
        Assert.False(HaveNodesDescribedFor(wary), "Nodes have seen pixels without --share-pixels.");
        Assert.True(HaveNodesDescribedFor(driver));
        var islands = _work.Result().GetProperty("islands").EnumerateArray();
        Assert.Equal(2, islands.Select(island => island.GetProperty("node").GetString()).Distinct().Count());
        Assert.InRange(await _work.NeighboursOfChipsAsync(), 0.93, 1);
        await BreakAJoinOfTheSecondPageAsync();
    }

    [Fact]
    public async Task A_lesson_on_sure_joins_makes_others_less_surprising_and_one_on_false_joins_is_dropped()
    {
        await _work.ShredChipsAsync("--torn 1 --noise 3");
        var scans = ShredFolder.Read(_work["case/shreds"], _ => { }, CancellationToken.None);
        var bag = (ChipBag)
            Sorter.Sort(scans, SolvePlan.From(new() { Cut = Engine.CutKind.Chips }), new Survey(log: null));
        var described = new ChipCost(bag.Set).Describe(ChipNetworks.Shipped, Stages.Unkept);
        var growth = new Growth(described.Table, Grown.Nothing)
            .LookedUp(new OwnCores(), CancellationToken.None)
            .Merged();
        var sure = SureJoins.Of(growth.State.Layout, growth.State.Sure, growth.Evidence, described);
        TrueJoin WithStranger(TrueJoin join, TrueJoin other) =>
            new(join.First, join.Second with { Views = other.Second.Views });
        var whole = Array.FindAll(sure.Taught.Sides, join => join.Second.Length == sure.Taught.Sides[0].Second.Length);
        var muddled = sure with
        {
            Taught = sure.Taught with { Sides = [.. whole.Zip(Enumerable.Reverse(whole), WithStranger)] },
        };
        Schooled Taught(SureJoins joins) =>
            new Lesson(joins, new Allowance(null, CancellationToken.None), new Headway(), new Rng(1))
                .Teach(ChipNetworks.Shipped)
                .Sides;

        var (learned, misled) = (Taught(sure), Taught(muddled));

        Assert.InRange(learned.After, 0, 0.95 * learned.Before);
        Assert.NotSame(EdgeNetwork.OfSides, learned.Network);
        Assert.Same(EdgeNetwork.OfSides, misled.Network);
    }

    private static bool HaveNodesDescribedFor(ToolProcess driver) =>
        driver
            .Lines.TakeWhile(line => !line.Contains(Described, StringComparison.Ordinal))
            .Any(line => line.Contains("a node has done its share", StringComparison.Ordinal));

    private async Task BreakAJoinOfTheSecondPageAsync()
    {
        await using var review = new RunningReview(_work);
        using var client = await review.ClientAsync();
        Task<JsonElement> GetAsync(string path) => client.GetFromJsonAsync<JsonElement>(path);
        static string[] KeysIn(JsonElement state) =>
            [.. state.GetProperty("pages").EnumerateArray().Take(4).Select(page => $"{page.GetProperty("key")}")];
        async Task<string[]> JoinsOnAsync(string key) =>
            [
                .. (await GetAsync($"pages/{key}"))
                    .GetProperty("joins")
                    .EnumerateArray()
                    .Select(join => $"{join.GetProperty("name")}"),
            ];
        var before = KeysIn(await GetAsync("state"));
        var joins = await JoinsOnAsync(before[1]);

        using var reply = await client.PostAsJsonAsync("forbid", (string[])[joins[joins.Length / 2]]);
        var state = await reply.Content.ReadFromJsonAsync<JsonElement>();
        while (state.GetProperty("isUpdating").GetBoolean())
        {
            state = await GetAsync($"state?after={state.GetProperty("revision")}");
        }

        var after = KeysIn(state);
        Assert.Equal([true, false, true, true], before.Zip(after, (one, other) => one == other));
        Assert.InRange((await JoinsOnAsync(after[1])).Length, 0.9 * joins.Length, 1.1 * joins.Length);
        Assert.Equal(
            JsonValueKind.Null,
            (await GetAsync($"joins/{joins[joins.Length / 2]}")).GetProperty("join").GetProperty("confidence").ValueKind
        );
    }

    /// <summary>The demo page at two sizes, each also mirrored, so that no two have the same strokes.</summary>
    private void SavePages()
    {
        var page = DemoCommand.Page().Picture;
        for (var number = 0; number < 4; number++)
        {
            var (zoom, isMirrored) = (number < 2 ? 1.7 : 2.1, number % 2 == 1);
            var (width, height) = (1800, 2300);
            var drawn = Picture.Drawn(width, height, isGrey: true, (x, y) =>
                page.Between(110 + ((isMirrored ? width - x : x) / zoom), 150 + (y / zoom))
            );
            File.WriteAllBytes(_work[$"{number}.png"], PictureWriter.Encode(drawn, new Resolution(300, 300)));
        }
    }
}
