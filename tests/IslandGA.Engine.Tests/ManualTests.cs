using System.Text.Json;
using System.Text.RegularExpressions;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Network;
using IslandGA.Cluster.Nodes;
using IslandGA.Cluster.Tests;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;
using IslandGA.Scoring;
using Microsoft.Extensions.Logging;

// The examples are short, and pass no token unless they are about one.
#pragma warning disable xUnit1051

namespace IslandGA.Engine.Tests;

/// <summary>The examples of docs/library.md.</summary>
public sealed partial class ManualTests : Desk
{
    [Fact]
    public void Every_example_of_the_manual_stands_in_this_file()
    {
        static string Squeezed(IEnumerable<char> text) => string.Concat(text.Where(one => !char.IsWhiteSpace(one)));
        var tests = Squeezed(File.ReadAllText(Checkout.PathOf("tests/IslandGA.Engine.Tests/ManualTests.cs")));
        var examples = Example().Matches(File.ReadAllText(Checkout.PathOf("docs/library.md")));

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Squeezed(example.Groups["code"].Value), tests));
    }

    [Fact]
    public async Task A_folder_is_solved_and_saved()
    {
        var result = await Reconstructor.SolveAsync("shreds", new SolveOptions { Time = TimeSpan.FromSeconds(15) });
        await result.SaveAsync("out");
        Console.WriteLine($"{result.Pages.Count} {result.Pages[0].Shreds.Count}");

        Assert.Equal(TrueOrder, OrderOf(result));
        Assert.Equal(Page.Bytes, ImageFile.Read("out/page-1.png")[0].Picture.Bytes);
    }

    [Fact]
    public async Task A_sheet_is_extracted_and_solved_in_memory()
    {
        var sheet = Picture.Filled(900, 760, new Colour(250, 170, 70), isGrey: false);
        foreach (var (place, strip) in TrueOrder.Order().Index())
        {
            sheet.Paste(ImageFile.Read($"shreds/{strip}")[0].Picture, 40 + (140 * place), 60);
        }

        File.WriteAllBytes("sheet.png", PictureWriter.Encode(sheet));

        var found = await Reconstructor.ExtractAsync(["sheet.png"]);
        var result = await Reconstructor.SolveAsync(found.Shreds);
        File.WriteAllBytes("page.png", result.Pages[0].Png.Span);

        Assert.Equal(TrueOrder.Select(strip => $"sheet1-00{strip[0] - 'a' + 1}.png"), OrderOf(result));
        Assert.InRange(ImageFile.Read("page.png")[0].Picture.Width, 0.9 * Page.Width, 1.5 * Page.Width);
    }

    [Fact]
    public async Task A_join_is_forbidden_and_the_job_resumed()
    {
        var options = new SolveOptions { CheckpointFolder = "out" };
        var first = await Reconstructor.SolveAsync("shreds", options);
        var doubtful = first.Joins.MinBy(join => join.Confidence)!;
        var second = await Reconstructor.SolveAsync("shreds", options with { Resume = true, Forbid = [doubtful] });

        Assert.DoesNotContain(second.Joins, join =>
            (join.Shred, join.Neighbour) == (doubtful.Shred, doubtful.Neighbour)
        );
        Assert.True(second.Cost >= first.Cost);
    }

    [Fact]
    public async Task A_cost_of_ones_own_finds_the_page()
    {
        static double Cost(PosedShred? first, Axis axis, PosedShred? second)
        {
            const double MismatchesOfNat = 3;
            var side = axis == Axis.Across ? Side.Right : Side.Bottom;
            var mismatches = first is null
                ? MismatchCost.Between(second!.Image, side.Opposite, null)
                : MismatchCost.Between(first.Image, side, second?.Image);
            return mismatches / MismatchesOfNat;
        }

        var result = await Reconstructor.SolveAsync("shreds", new SolveOptions { Grid = (6, 1), JoinCost = Cost });

        Assert.Equal(TrueOrder, OrderOf(result));
    }

    [Fact]
    public async Task A_job_is_followed_and_cancelled()
    {
        var roundHasEnded = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var userHasSeenEnough = roundHasEnded.Task;
        ILogger logger = new RunLog(line => _ = line.Contains("phase: round 1") && roundHasEnded.TrySetResult());

        using var enough = new CancellationTokenSource();
        var options = new SolveOptions
        {
            Generations = int.MaxValue,
            Logger = logger,
            Progress = new Progress<SolveProgress>(now => Console.WriteLine($"{now.Phase} {now.BestCost}")),
        };
        var solving = Reconstructor.SolveAsync("shreds", options, enough.Token);
        await userHasSeenEnough;
        await enough.CancelAsync();
        var bestSoFar = await solving;

        Assert.Equal(StopReason.Interrupted, bestSoFar.StopReason);
        Assert.Equal(TrueOrder, OrderOf(bestSoFar));
    }

    [Fact]
    public async Task A_cluster_does_the_search()
    {
        var seedNode = new Endpoint(Endpoint.Loopback, FreePorts.Next());
        var node = new Node(new NetworkSettings(seedNode, null, [], null), cores: 1, 1 << 26, new RunLog(_ => { }));
        using var end = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var running = node.RunAsync(http: null, end.Token);

        var cluster = new NetworkSettings(new Endpoint(Endpoint.Loopback, 0), Advertise: null, [seedNode], Tls: null);
        var result = await Reconstructor.SolveAsync("shreds", new SolveOptions { Cluster = cluster });

        await result.SaveAsync("out");
        await end.CancelAsync();
        await running;
        var island = JsonElement.Parse(File.ReadAllText("out/result.json")).GetProperty("islands")[0];
        Assert.Equal($"{seedNode}", island.GetProperty("node").GetString());
        Assert.Equal(TrueOrder, OrderOf(result));
    }

    [GeneratedRegex(@"```csharp\s+(using [\w.]+;\s+)*(?<code>[^`]+)```")]
    private static partial Regex Example();
}
