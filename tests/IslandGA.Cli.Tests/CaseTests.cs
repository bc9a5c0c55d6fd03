using IslandGA.Cli.Terminals;
using IslandGA.Core;
using IslandGA.Engine;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

/// <summary>A result folder over several runs.</summary>
public sealed class CaseTests : IDisposable
{
    private const string Torn = "--torn 1 --any-orientation --noise 3";
    private const string Solve = "solve @case/shreds --out @out --seed 1";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, false)]
    public async Task More_chips_are_taken_in_and_the_earlier_ones_are_described_again_only_if_outnumbered(
        int fifths,
        bool keepsItsWork
    )
    {
        await _work.ShredChipsAsync(Torn);
        var later = SetAside((_, index) => index % 5 < fifths);
        await _work.SucceedAsync(Solve);
        var forbidden = _work.Joins().MaxBy(join => join.Confidence)!;
        _work.SavePins("pins.csv", ("forbid", forbidden));
        await _work.SucceedAsync($"{Solve} --resume --pins @pins.csv");
        var described = File.ReadAllBytes(StageFile("edges"));
        later.ForEach(path => File.Move(path, _work[$"case/shreds/{Path.GetFileName(path)}"]));

        await _work.SucceedAsync($"{Solve} --resume");

        Assert.InRange(await _work.NeighboursOfChipsAsync(), 0.93, 1);
        Assert.Equal(1, _work.Result().GetProperty("pins").GetInt32());
        Assert.False(_work.HasJoined(forbidden));
        var grown = File.ReadAllBytes(StageFile("edges"));
        Assert.Equal(keepsItsWork, grown.AsSpan().StartsWith(described) && grown.Length < 1.5 * described.Length);
    }

    [Fact]
    public async Task More_strips_are_taken_into_a_wider_grid_with_the_pins()
    {
        await _work.ShredAsync("--grid 14x1");
        var columns = CsvTable
            .Read(_work["case/truth.csv"], "shred")
            .ToDictionary(row => row["shred"], row => row.Whole("column", 1, 14));
        var later = SetAside((name, _) => columns[name] > 8);
        await _work.SucceedAsync(Solve);
        _work.SavePins("pins.csv", ("keep", _work.Joins().MaxBy(join => join.Confidence)!));
        await _work.SucceedAsync($"{Solve} --resume --pins @pins.csv");
        later.ForEach(path => File.Move(path, _work[$"case/shreds/{Path.GetFileName(path)}"]));

        await _work.SucceedAsync($"{Solve} --resume");

        Assert.Equal(1, (await _work.MarksAsync()).Lines);
        Assert.Equal(1, _work.Result().GetProperty("pages")[0].GetProperty("keptJoins").GetInt32());
    }

    [Fact]
    public async Task What_a_crash_has_spoiled_of_the_stages_is_worked_out_again_to_the_same_result()
    {
        await _work.ShredChipsAsync(Torn);
        await _work.SucceedAsync($"{Solve} --repeatable");
        var (first, random) = (File.ReadAllText(_work["out/places.csv"]), new Rng(1));
        foreach (var path in Directory.GetFiles(_work["out/stages"]).Order())
        {
            var bytes = File.ReadAllBytes(path);
            bytes.AsSpan(random.Next(bytes.Length))[..1].Fill(0x55);
            bytes.AsSpan((int)random.Between(bytes.Length / 2, bytes.Length)).Clear();
            File.WriteAllBytes(path, bytes[..(int)random.Between(bytes.Length * 3 / 4, bytes.Length)]);
        }

        await _work.SucceedAsync($"{Solve} --repeatable");

        Assert.Equal(first, File.ReadAllText(_work["out/places.csv"]));
    }

    [Theory]
    [InlineData("surveying")]
    [InlineData("scoring")]
    public async Task A_job_that_is_interrupted_before_its_first_layout_leaves_none_and_resumes_to_the_page(
        string phase
    )
    {
        await _work.ShredChipsAsync(Torn);
        using var stop = new CancellationTokenSource();
        var options = new SolveOptions
        {
            CheckpointFolder = _work["out"],
            Seed = 7,
            Progress = new StopAt(phase, stop),
        };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Reconstructor.SolveAsync(_work["case/shreds"], options, stop.Token)
        );
        Assert.False(File.Exists(_work["out/checkpoint.json"]));
        _work.Variables.Remove("ISLANDGA_SEED");
        await _work.SucceedAsync("solve @case/shreds --out @out --resume");

        Assert.InRange(await _work.NeighboursOfChipsAsync(), 0.95, 1);
        Assert.Equal(7, _work.Result().GetProperty("seed").GetInt32());
    }

    [Theory]
    [InlineData("solve @four --grid 2x2 --out @out")]
    [InlineData("review @four --out @out")]
    [InlineData("extract @four/a.png --out @out")]
    [InlineData("verdicts --out @out --take-back 1")]
    public async Task A_folder_has_one_writer_at_a_time(string command)
    {
        _work.SaveFourShreds();
        using var held = OutputFolder.Prepare(_work["out"]).Hold();

        var outcome = await _work.RunAsync(command);

        Assert.Equal(ExitCode.Output, outcome.Code);
        Assert.Contains("is in use", outcome.Error);
    }

    [Fact]
    public async Task A_file_that_cannot_be_replaced_is_named_and_costs_no_other()
    {
        _work.SaveFourShreds();
        Directory.CreateDirectory(_work["out/layout.csv/held"]);

        var outcome = await _work.RunAsync("solve @four --grid 2x2 --out @out");

        Assert.Equal(ExitCode.Output, outcome.Code);
        Assert.Contains("layout.csv cannot be written", outcome.Error);
        Assert.All(["joins.csv", "page-1.png", "plan.pdf", "result.json"], name =>
            Assert.True(File.Exists(_work[$"out/{name}"]))
        );
    }

    [Fact]
    public async Task Too_little_memory_is_named_as_the_cause()
    {
        await _work.ShredChipsAsync(Torn);
        using var tool = new ToolProcess(
            _work.Split(Solve),
            new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x1000000" }
        );

        Assert.Equal(ExitCode.Memory, await tool.ExitAsync());
        Assert.Contains("too little memory", tool.Log);
    }

    private string StageFile(string stage) => Directory.GetFiles(_work["out/stages"], $"{stage}-*").Single();

    /// <summary>Moves some shreds out of the case, and returns where they are.</summary>
    private List<string> SetAside(Func<string, int, bool> isLater)
    {
        var folder = Directory.CreateDirectory(_work["later"]);
        var files = new DirectoryInfo(_work["case/shreds"])
            .GetFiles()
            .OrderBy(file => file.Name)
            .Where((file, index) => isLater(file.Name, index))
            .ToList();
        files.ForEach(file => file.MoveTo(Path.Combine(folder.FullName, file.Name)));
        return files.ConvertAll(file => file.FullName);
    }

    private sealed class StopAt(string phase, CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Phase == phase)
            {
                stop.Cancel();
            }
        }
    }
}
