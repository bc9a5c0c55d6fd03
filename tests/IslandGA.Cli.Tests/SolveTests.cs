using System.Text.Json;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Imaging.Reading;

namespace IslandGA.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task The_demo_gives_its_page_back_and_lists_blank_shreds_without_a_place()
    {
        var marks = await _work.SucceedAsync("demo --out @out --seed 1");
        var lines = File.ReadAllLines(_work["out/layout.csv"]);

        Assert.StartsWith("neighbours 1.000\nlines 1.000", marks.ReplaceLineEndings("\n"));
        Assert.Equal("shred,page,row,column,rotation,confidence", lines[0]);
        Assert.Equal(
            Directory.GetFiles(_work["out/shreds"]).Select(Path.GetFileName).Order(),
            lines.Skip(1).Select(line => line.Split(',')[0]).Order()
        );
        Assert.EndsWith(".png,,,,0,", lines[^1]);
        Assert.Equal("converged", _work.Result().GetProperty("stopReason").GetString());
    }

    [Fact]
    public async Task Strips_come_back_pixel_for_pixel_and_the_input_stays_as_it_was()
    {
        await _work.ShredAsync("--grid 14x1");
        var before = Directory.GetFiles(_work["case/shreds"]).ToDictionary(path => path, File.ReadAllBytes);
        await _work.SucceedAsync("solve @case/shreds --grid 14x1 --out @out --seed 1");

        Assert.Equal(DemoCommand.Page().Picture.Bytes, ImageFile.Read(_work["out/page-1.png"])[0].Picture.Bytes);
        Assert.Equal(before, Directory.GetFiles(_work["case/shreds"]).ToDictionary(path => path, File.ReadAllBytes));
    }

    [Fact]
    public async Task Fewer_shreds_than_cells_are_solved_under_the_papers_cost()
    {
        await _work.ShredAsync("--grid 5x3");
        await _work.SucceedAsync("solve @case/shreds --grid 5x4 --out @out --cost mismatch --seed 1");

        Assert.Equal(1, (await _work.MarksAsync()).Lines);
    }

    [Fact]
    public async Task Mixed_pages_in_one_font_come_out_apart_and_stale_pages_are_removed()
    {
        var page = DemoCommand.Page().Picture;

        // Each page's one cut across runs through a line of text. Between two lines, nothing would tell the halves
        // apart.
        Enumerable
            .Range(0, 3)
            .ToList()
            .ForEach(part => _work.Save($"{part}.png", page.Crop(0, 120 + (part * 426), 1260, 360)));
        await _work.SucceedAsync("shred @0.png @1.png @2.png --grid 12x2 --out @case --seed 1");
        Directory.CreateDirectory(_work["out"]);
        File.WriteAllText(_work["out/page-4.png"], "from an earlier run");
        await _work.SucceedAsync("solve @case/shreds --grid 12x2 --pages 3 --out @out --seed 1");

        Assert.Equal((1, 1), await _work.MarksAsync());
        Assert.Equal(3, Directory.GetFiles(_work["out"], "page-*").Length);
    }

    [Fact]
    public async Task A_seed_and_a_generation_limit_repeat_a_run_whatever_the_files_are_called()
    {
        await _work.ShredAsync("--grid 12x12");
        const string Options = "--grid 12x12 --cost mismatch --seed 5 --islands 1 --generations 10";
        await _work.SucceedAsync($"solve @case/shreds --out @first {Options}");
        Array.ForEach(Directory.GetFiles(_work["case/shreds"]), path =>
            File.Move(path, _work[$"case/shreds/{string.Concat(Path.GetFileName(path).Reverse())}.png"])
        );
        await _work.SucceedAsync($"solve @case/shreds --out @second {Options}");

        Assert.Equal(File.ReadAllBytes(_work["first/page-1.png"]), File.ReadAllBytes(_work["second/page-1.png"]));
    }

    [Fact]
    public async Task Result_json_keeps_every_field_of_format_version_1()
    {
        _work.Variables.Remove("ISLANDGA_ISLANDS");
        await _work.ShredAsync("--grid 6x6");
        await _work.SucceedAsync("solve @case/shreds --grid 6x6 --out @out --cost mismatch --generations 3");
        var released = JsonElement.Parse(File.ReadAllText(Workspace.Fixture("result-v1.json")));

        Assert.Empty(Fields(released, "").Except(Fields(_work.Result(), "")));
    }

    [Fact]
    public async Task Result_json_of_chips_keeps_every_field_of_format_version_2()
    {
        _work.Variables.Remove("ISLANDGA_ISLANDS");
        _work.RestoreChips();
        await _work.SucceedAsync("solve @case/shreds --out @out --resume");
        var released = JsonElement.Parse(File.ReadAllText(Workspace.Fixture("result-v2.json")));

        Assert.Empty(Fields(released, "").Except(Fields(_work.Result(), "")));
    }

    [Fact]
    public async Task Ctrl_C_writes_the_best_layout_so_far()
    {
        await _work.ShredAsync("--grid 12x12");
        using var tool = new ToolProcess(
            _work.Split(
                "solve @case/shreds --grid 12x12 --out @out --cost mismatch --stop limit --time 5m --log-format json"
            )
        );
        var island = JsonElement.Parse(await tool.LineAsync("\"event\":\"island\""));
        tool.Signal("INT");

        Assert.Equal(ExitCode.Interrupted, await tool.ExitAsync());
        Assert.Equal("interrupted", _work.Result().GetProperty("stopReason").GetString());
        Assert.True(_work.Result().GetProperty("cost").GetInt64() <= island.GetProperty("best").GetInt64());
        Assert.True((await _work.MarksAsync()).Lines > 0.3);
    }

    [Fact]
    public async Task A_time_limit_ends_a_search_that_would_go_on()
    {
        await _work.ShredAsync("--grid 12x12");
        await _work.SucceedAsync("solve @case/shreds --grid 12x12 --out @out --stop limit --time 1s");

        Assert.Equal("time", _work.Result().GetProperty("stopReason").GetString());
    }

    private static IEnumerable<string> Fields(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(field => Fields(field.Value, $"{path}.{field.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")),
            JsonValueKind.True or JsonValueKind.False => [$"{path}: Boolean"],
            _ => [$"{path}: {value.ValueKind}"],
        };
}
