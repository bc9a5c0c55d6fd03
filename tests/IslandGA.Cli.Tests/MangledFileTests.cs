using System.Text;
using IslandGA.Cli.Terminals;
using IslandGA.Core;

namespace IslandGA.Cli.Tests;

public sealed class MangledFileTests : IDisposable
{
    private const string Layout =
        "shred,page,row,column,rotation\na.png,1,1,1,0\n\"b.png\",1,1,2,0\nc.png,1,2,2,180\nblank.png,,,,0\n";
    private const string Score = "--truth @truth.csv --shreds @four";
    private const string Solve = "solve @four --out @out --grid 2x2 --cost mismatch --generations 1 --islands 1";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData(Layout, $"score @file {Score}")]
    [InlineData(
        "shred,side,neighbour,confidence\na.png,right,b.png,0.99\nb.png,below,c.png,0.2\n",
        $"score @truth.csv {Score} --joins @file"
    )]
    [InlineData(
        "pin,shred,side,neighbour,rotation\nkeep,a.png,right,b.png,0\nforbid,\"b.png\",below,c.png,0\n",
        $"{Solve} --pins @file"
    )]
    [InlineData(
        "seed = 1 # mine\ntime = \"20s\"\narchive-memory = 1.5MB\n"
            + "starts = rows, prim\nswap-two = 5%\ntopology = ring\n",
        $"{Solve} --config @file"
    )]
    public async Task A_mangled_file_is_either_still_good_or_refused_in_one_line_that_names_it(
        string text,
        string command
    )
    {
        _work.SaveFourShreds();
        File.WriteAllText(_work["truth.csv"], Layout);
        File.WriteAllText(_work["file"], text);
        await _work.SucceedAsync(command);

        var (random, refusals) = (new Rng(1), new List<Outcome>());
        for (var trial = 0; trial < 150; trial++)
        {
            File.WriteAllBytes(_work["file"], Mangler.Mangle(Encoding.UTF8.GetBytes(text), random));
            refusals.AddRange(
                await _work.RunAsync($"{command} --log-level error") is { Code: not ExitCode.Done } refusal
                    ? [refusal]
                    : []
            );
        }

        Assert.True(refusals.Count > 75);
        Assert.All(refusals, refusal => Assert.True(refusal.Code is ExitCode.Input or ExitCode.Usage, refusal.Error));
        Assert.All(refusals, refusal =>
            Assert.Contains(_work["file"], Assert.Single(refusal.Error.TrimEnd().Split('\n')))
        );
    }
}
