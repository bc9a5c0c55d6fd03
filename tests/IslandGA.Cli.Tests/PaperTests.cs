using IslandGA.Cli.Commands;
using IslandGA.Measuring.Bench;

namespace IslandGA.Cli.Tests;

public sealed class PaperTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task The_three_tries_give_the_same_layout_in_ever_less_memory()
    {
        await _work.ShredAsync("--grid 9x9");
        string[] tries = ["indexed", "linked", "compact"];
        foreach (var trie in tries)
        {
            await _work.SucceedAsync(
                $"solve @case/shreds --grid 9x9 --out @{trie} --preset paper --seed 3 --generations 60 --archive {trie}"
            );
        }

        long[] Figures(string name) =>
            [.. tries.Select(trie => _work.Result(trie).GetProperty("archive").GetProperty(name).GetInt64())];
        Assert.Single(tries.Select(trie => File.ReadAllText(_work[$"{trie}/layout.csv"])).Distinct());
        Assert.True(Assert.Single(Figures("duplicates").Distinct()) > 0);
        Assert.All(Figures("bytes").Zip(Figures("bytes")[1..]), bytes => Assert.True(bytes.Second * 4 <= bytes.First));
        Assert.Equal(1, _work.Result("linked").GetProperty("islands").GetArrayLength());
    }

    [Fact]
    public async Task Bounding_ends_a_small_case_with_a_proof()
    {
        await _work.ShredAsync("--grid 4x3");
        await _work.SucceedAsync(
            "solve @case/shreds --grid 4x3 --out @out --cost mismatch --bound --stop limit --time 100s --seed 1"
        );

        Assert.Equal("optimal", _work.Result().GetProperty("stopReason").GetString());
    }

    [Fact]
    public async Task The_papers_experiment_gives_its_three_columns_and_resumes_without_repeating_a_run()
    {
        _work.Save("page.png", DemoCommand.Page().Picture);
        File.WriteAllText(_work["mine.conf"], "preset = paper\npolish = on\n");
        const string Bench =
            "bench @page.png --experiment paper --compare @mine.conf --grids 6x6 --out @out --population 20";
        await _work.SucceedAsync($"{Bench} --time 100ms --seeds 2");
        var before = File.ReadAllLines(_work["out/runs.csv"]);
        var table = await _work.SucceedAsync($"{Bench} --time 100ms --seeds 3");
        var runs = Run.Read(_work["out/runs.csv"]).ToLookup(run => run.Key.Configuration);

        Assert.Equal(before, File.ReadAllLines(_work["out/runs.csv"])[..9]);
        Assert.Equal(
            ["ga-sa", "ga-time", "ga-gen", "mine"],
            table.Split('\n', StringSplitOptions.RemoveEmptyEntries)[2..].Select(line => line.Split(" | ")[2])
        );
        Assert.Equal(runs["ga-sa"].Select(run => run.Generations), runs["ga-gen"].Select(run => run.Generations));
        Assert.All(runs["ga-time"], run => Assert.Equal(0, run.ArchiveBytes));
        Assert.Contains("with other settings", (await _work.RunAsync($"{Bench} --time 200ms --seeds 3")).Error);
    }

    /// <summary>
    /// Darwin's maize, as in SciPy's manual; Hollander and Wolfe's depression scores, as in R's; and Wikipedia's
    /// example, which has a zero and a tie. Its rank sums are R's, and its exact value is 324 of the 512 assignments of
    /// signs.
    /// </summary>
    [Theory]
    [InlineData(new double[] { 6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75 }, 96, 24, 0.041259765625)]
    [InlineData(new[] { 0.952, -0.147, 1.022, 0.43, 0.62, 0.59, 0.49, -0.08, 0.01 }, 40, 5, 0.0390625)]
    [InlineData(new double[] { 15, -7, 5, 20, 0, -9, 17, -12, 5, -10 }, 27, 18, 0.6328125)]
    [InlineData(new double[] { 0, 0, 0 }, 0, 0, 1)]
    public void The_Wilcoxon_test_matches_published_values(
        double[] differences,
        double positive,
        double negative,
        double p
    ) => Assert.Equal(new Wilcoxon(positive, negative, p), Wilcoxon.Test(differences));

    [Fact]
    public void The_Wilcoxon_test_of_many_pairs_is_close_to_the_normal_approximation()
    {
        // Ranks 1 to 682 are negative: W = 232,903, which is 1.899 deviations below the mean of 250,250.
        Assert.Equal(
            0.0576,
            Wilcoxon.Test(Enumerable.Range(1, 1000).Select(rank => rank <= 682 ? -rank : (double)rank)).P,
            0.002
        );
    }
}
