using IslandGA.Cli.Terminals;
using IslandGA.Engine;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

public sealed class PinsTests : IDisposable
{
    private const string Header = "pin,shred,side,neighbour,rotation,neighbour_rotation";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task A_cluster_honours_pins_without_scoring_again_and_they_last_until_others_are_given()
    {
        using var cluster = new ProcessCluster(_work);
        cluster.StartNode(0);
        await _work.ShredAsync("--grid 6x6 --any-orientation");
        await _work.SucceedAsync("solve @case/shreds --grid 6x6 --out @out --any-orientation --cost mismatch --seed 1");
        var surest = _work.Joins().OrderByDescending(join => join.Confidence).Select(Workspace.Unrated).ToArray();
        var strangers = surest[1] with { Neighbour = surest[^1].Neighbour };
        File.WriteAllLines(_work["pins.csv"], [Header, LineOf("forbid", surest[0]), LineOf("keep", strangers)]);

        var outcome = await _work.RunAsync(
            $"solve @case/shreds --out @out --resume --pins @pins.csv --cluster {cluster.Seeds}"
        );
        Assert.Equal((ExitCode.Done, false, true), (outcome.Code, Has(surest[0]), Has(strangers)));
        Assert.DoesNotContain("scoring", outcome.Error);

        await _work.SucceedAsync("solve @case/shreds --out @out --resume");
        Assert.Equal((false, true), (Has(surest[0]), Has(strangers)));

        File.WriteAllLines(_work["pins.csv"], [Header]);
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --pins @pins.csv");
        Assert.Equal((true, false), (Has(surest[0]), Has(strangers)));
    }

    [Theory]
    [InlineData(
        "keep,a.png,right,b.png\n\nkeep,b.png,below,c.png\nKEEP,c.png,Left,a.png",
        "lines 2 and 5 cannot all hold: they put two shreds"
    )]
    [InlineData(
        "forbid,b.png,left,a.png\nkeep,a.png,right,b.png",
        "lines 2 and 3 cannot all hold: they keep and forbid"
    )]
    [InlineData(
        "keep,a.png,right,b.png\nkeep,b.png,right,c.png",
        "lines 2 and 3 cannot all hold: the kept joins make a piece that does not fit --grid 2x2"
    )]
    [InlineData("keep,a.png,right,a.png", "line 2: a.png cannot be its own neighbour")]
    [InlineData("keep,a.png,right,z.png", "line 2: there is no shred named 'z.png'")]
    [InlineData("keep,a.png,right,blank.png", "line 2: blank.png is blank")]
    [InlineData("keep,a.png,right,b.png,180", "line 2: a.png is turned by 180 degrees")]
    [InlineData("hold,a.png,right,b.png", "line 2: pin is 'hold', but must be keep, forbid or skip")]
    public async Task Pins_that_cannot_hold_are_refused_with_their_lines(string lines, string cause)
    {
        _work.SaveFourShreds();
        File.WriteAllText(_work["pins.csv"], $"{Header}\n{lines}");

        var outcome = await _work.RunAsync("solve @four --grid 2x2 --out @out --pins @pins.csv");

        Assert.Equal(ExitCode.Input, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }

    private static string LineOf(string pin, NamedJoin join) =>
        $"{pin},{join.Shred},{JoinsCsv.NameOf(join.Side)},{join.Neighbour},{join.Rotation},{join.NeighbourRotation}";

    private bool Has(NamedJoin join)
    {
        var turned = new NamedJoin(join.Neighbour, join.Side, join.Shred)
        {
            Rotation = 180 - join.NeighbourRotation,
            NeighbourRotation = 180 - join.Rotation,
        };
        return _work.Joins().Select(Workspace.Unrated).Any(found => found == join || found == turned);
    }
}
