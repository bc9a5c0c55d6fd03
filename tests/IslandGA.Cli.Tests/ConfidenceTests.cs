using IslandGA.Cli.Commands;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

public sealed class ConfidenceTests : IDisposable
{
    private const string Solve = "solve @case/shreds --out @out --seed 1 --islands 1 --generations 30";

    private readonly Workspace _work = new();

    private bool IsDoubtful => _work.Result().GetProperty("pages")[0].GetProperty("doubtful").GetBoolean();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Sure_joins_are_true_and_are_most_of_the_true_ones()
    {
        await _work.ShredAsync("--grid 14x13 --missing 10%");
        await _work.SucceedAsync($"{Solve} --grid 14x13");

        var lines = await _work.SucceedAsync(
            "score @out/layout.csv --truth @case/truth.csv --shreds @case/shreds --joins @out/joins.csv"
        );
        var bands = lines
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)[3..]
            .Select(line => line.Split(' '))
            .Select(words => (True: int.Parse(words[3], null), All: int.Parse(words[6], null)))
            .ToArray();
        var sureAndTrue = bands[3..].Sum(band => band.True);

        Assert.Equal(_work.Joins().Length, bands.Sum(band => band.All));
        Assert.True(
            sureAndTrue >= 0.98 * bands[3..].Sum(band => band.All) && sureAndTrue > bands.Sum(band => band.True) / 2,
            lines
        );
        Assert.False(IsDoubtful);
    }

    [Theory]
    [InlineData("", "1 true of 1")]
    [InlineData("c.png,,,,0", "1 true of 2")]
    public async Task A_join_with_a_stray_is_false_and_one_with_an_unlisted_shred_is_not_counted(
        string last,
        string expected
    )
    {
        Directory.CreateDirectory(_work["three"]);
        foreach (var (index, letter) in "abc".Index())
        {
            _work.Save($"three/{letter}.png", DemoCommand.Page().Picture.Crop(200 + (60 * index), 300, 60, 60));
        }

        File.WriteAllText(_work["truth.csv"], $"shred,page,row,column,rotation\na.png,1,1,1,0\nb.png,1,1,2,0\n{last}");
        File.WriteAllText(
            _work["joins.csv"],
            "shred,side,neighbour,confidence\na.png,right,b.png,1\nb.png,right,c.png,1"
        );

        var run = await _work.RunAsync("score @truth.csv --truth @truth.csv --shreds @three --joins @joins.csv");

        Assert.Contains($"confidence from 0.99: {expected}", run.Out);
        Assert.Equal(last == "", run.Error.Contains("does not list 1 of the shreds", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Shreds_that_never_touched_make_a_doubtful_page()
    {
        await _work.ShredAsync("--grid 14x14");
        foreach (
            var row in CsvTable
                .Read(_work["case/truth.csv"], "shred")
                .Where(row => (row.Parse("row", int.Parse) + row.Parse("column", int.Parse)) % 2 == 0)
        )
        {
            File.Delete(_work[$"case/shreds/{row["shred"]}"]);
        }

        var log = (await _work.RunAsync($"{Solve} --grid 10x10")).Error;

        Assert.Contains("page 1 is doubtful", log);
        Assert.True(IsDoubtful);
        Assert.InRange(_work.Joins().Count(join => join.Confidence >= 0.95), 0, 2);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public async Task Strips_that_never_touched_get_no_sure_join(int count)
    {
        Directory.CreateDirectory(_work["strangers"]);
        foreach (var strip in Enumerable.Range(0, count))
        {
            _work.Save($"strangers/{strip}.png", DemoCommand.Page().Picture.Crop(200 + (70 * strip), 300, 24, 240));
        }

        await _work.SucceedAsync("solve @strangers --out @out --seed 1");

        Assert.NotEmpty(_work.Joins());
        Assert.DoesNotContain(_work.Joins(), join => join.Confidence >= 0.95);
    }
}
