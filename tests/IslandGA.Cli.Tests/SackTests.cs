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

public sealed class SackTests : IDisposable
{
    private const string Described = "\"phase\",\"message\":\"describing\"";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Two_nodes_sort_a_bag_of_over_a_thousand_torn_chips_into_its_pages()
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
