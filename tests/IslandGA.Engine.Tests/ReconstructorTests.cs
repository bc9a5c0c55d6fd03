using System.Collections.Concurrent;
using System.Globalization;
using IslandGA.Cluster.Network;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Tests;

public sealed class ReconstructorTests : Desk
{
    private static readonly SolveOptions Row = new()
    {
        Grid = (6, 1),
        Seed = 1,
        Learns = false,
    };

    private static readonly Dictionary<string, SolveOptions> Unusable = new()
    {
        ["SolveOptions.Islands has 0"] = new() { Islands = 0 },
        ["SolveOptions.Time has"] = new() { Time = TimeSpan.Zero },
        ["but SolveOptions.Grid 2x2 has only 4 cells"] = new() { Grid = (2, 2) },
        ["Give SolveOptions.Time or SolveOptions.Generations"] = new() { StopsOnConvergence = false },
        ["SolveOptions.Resume needs SolveOptions.CheckpointFolder"] = new() { Resume = true },
        ["SolveOptions.Search gives"] = new() { Search = search => search with { Population = 1 } },
        ["SolveOptions.JoinCost, which is for grids"] = new() { Cut = CutKind.Chips, JoinCost = (_, _, _) => 0 },
        ["SolveOptions.JoinCost gives no number"] = Row with { JoinCost = (_, _, _) => double.NaN },
        ["Give NetworkSettings.Tls"] = new()
        {
            Cluster = new NetworkSettings(new Endpoint("0.0.0.0", 0), null, [], null),
        },
    };

    public static TheoryData<string> Causes => [.. Unusable.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public async Task Options_that_cannot_be_used_are_refused_by_the_names_of_their_properties(string cause)
    {
        var refusal = await Assert.ThrowsAsync<OptionsException>(() =>
            Reconstructor.SolveAsync(Strips, Unusable[cause], Stop)
        );

        Assert.Contains(cause, refusal.Message);
        Assert.DoesNotContain("--", refusal.Message);
    }

    [Fact]
    public async Task Bad_input_and_a_bad_folder_have_exceptions_of_their_own_and_the_result_is_not_lost()
    {
        var result = await Reconstructor.SolveAsync(Strips, Row, Stop);
        Strips["z.png"] = [1, 2, 3];

        var broken = await Assert.ThrowsAsync<InputException>(() => Reconstructor.SolveAsync(Strips, Row, Stop));
        await Assert.ThrowsAsync<InputException>(() => Reconstructor.SolveAsync("nowhere", Row, Stop));
        await Assert.ThrowsAsync<OutputException>(() => result.SaveAsync("shreds/a.png/out"));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Reconstructor.SolveAsync("shreds", Row, new(true))
        );
        await result.SaveAsync("out");

        Assert.StartsWith("z.png", broken.Message);
        var resumed = await Reconstructor.SolveAsync("shreds", new() { CheckpointFolder = "out", Resume = true }, Stop);
        Assert.Equal(TrueOrder, OrderOf(resumed));
    }

    [Fact]
    public async Task A_cost_of_ones_own_decides_the_layout_whatever_the_pixels_say()
    {
        static double ByAlphabet(PosedShred? first, Axis axis, PosedShred? second) =>
            first is null || second is null ? 0
            : second.Name[0] - first.Name[0] == 1 ? -5
            : double.PositiveInfinity;

        var result = await Reconstructor.SolveAsync(Strips, Row with { JoinCost = ByAlphabet }, Stop);

        Assert.Equal(TrueOrder.Order(), OrderOf(result));
    }

    [Fact]
    public async Task Kept_joins_hold_and_pins_in_conflict_are_named()
    {
        var strangers = new NamedJoin("e.png", Side.Right, "a.png");

        var result = await Reconstructor.SolveAsync(Strips, Row with { Keep = [strangers] }, Stop);
        var conflict = await Assert.ThrowsAsync<InputException>(() =>
            Reconstructor.SolveAsync(Strips, Row with { Keep = [strangers], Forbid = [strangers] }, Stop)
        );

        Assert.Contains(strangers, result.Joins.Select(join => join with { Confidence = 0 }));
        Assert.StartsWith("SolveOptions.Keep item 0 and SolveOptions.Forbid item 0 cannot all hold", conflict.Message);
    }

    [Fact]
    public async Task Every_image_is_placed_or_explained()
    {
        Strips["white.png"] = PictureWriter.Encode(Picture.Filled(100, 640, Colour.White, isGrey: true));
        Strips["a again.png"] = Strips["a.png"];

        var result = await Reconstructor.SolveAsync(Strips, Row, Stop);

        Assert.Equal(
            [("a again.png", "a copy of a.png"), ("white.png", "blank")],
            result.Unplaced.Select(one => (one.Key, one.Value))
        );
        Assert.Equal([50, 150, 250, 350, 450, 550], result.Pages[0].Shreds.Select(shred => shred.X));
    }

    [Fact]
    public async Task The_phases_are_reported_in_order_and_a_logger_gets_the_fields()
    {
        var listener = new Listener();

        await Reconstructor.SolveAsync(Strips, Row with { Progress = listener, Logger = listener }, Stop);

        string[] story = ["reading", "surveying", "scoring", "round 1", "rendering"];
        Assert.Equal(story, listener.Phases.Intersect(story));
        Assert.Contains(("input", "seed", 1UL), listener.Fields);
    }

    [Fact]
    public async Task The_callers_culture_changes_no_file_and_is_left_as_it_was()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "\u2212");
        var options = Row with { Islands = 1, Generations = 2, Dpi = 133 };
        await (await Reconstructor.SolveAsync(Strips, options, Stop)).SaveAsync("plain");

        CultureInfo.CurrentCulture = odd;
        await (await Reconstructor.SolveAsync(Strips, options, Stop)).SaveAsync("odd");

        Assert.Same(odd, CultureInfo.CurrentCulture);
        Assert.All(["pages.pdf", "places.csv", "joins.csv", "checkpoint.json"], name =>
            Assert.Equal(File.ReadAllBytes($"plain/{name}"), File.ReadAllBytes($"odd/{name}"))
        );
    }

    private sealed class Listener : IProgress<SolveProgress>, ILogger
    {
        public ConcurrentQueue<string> Phases { get; } = [];

        public ConcurrentQueue<(string? Kind, string Name, object? Value)> Fields { get; } = [];

        public void Report(SolveProgress value) => Phases.Enqueue(value.Phase);

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            foreach (var (name, value) in (IEnumerable<KeyValuePair<string, object?>>)state!)
            {
                Fields.Enqueue((eventId.Name, name, value));
            }
        }
    }
}
