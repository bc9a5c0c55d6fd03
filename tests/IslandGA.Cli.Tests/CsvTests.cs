using System.Text;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

public sealed class CsvTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("=SUM(1).png", "'=SUM(1).png")]
    [InlineData("'quoted.png", "''quoted.png")]
    [InlineData("Stück, \"1\".png", "\"Stück, \"\"1\"\".png\"")]
    [InlineData(" two\nlines.png", "\" two\nlines.png\"")]
    public void A_name_stays_text_in_a_spreadsheet_and_is_read_back_unchanged(string name, string written)
    {
        using (var file = File.Create(_work["layout.csv"]))
        {
            LayoutCsv.Write(file, [new LayoutLine(name, new Place(1, 2, 3, 180), 0.5)], withConfidence: true);
        }

        Assert.Contains($"\n{written},1,2,3,180,0.500", File.ReadAllText(_work["layout.csv"]));
        Assert.Equal(new Place(1, 2, 3, 180), LayoutCsv.Read(_work["layout.csv"], new HashSet<string> { name })[name]);
    }

    [Theory]
    [InlineData("utf-8", "\uFEFFshred,page,row,column\r\nü.png,1,2,3\r\n")]
    [InlineData("utf-16", "\uFEFFshred\tpage\trow\tcolumn\r\nü.png\t1\t2\t3")]
    [InlineData("iso-8859-1", "My case\n\nShred; Column; Row; PAGE\n;;;\nü.png;3,0;2;1\n\n")]
    public void A_layout_that_has_been_through_a_spreadsheet_reads_the_same(string encoding, string text)
    {
        File.WriteAllBytes(_work["layout.csv"], Encoding.GetEncoding(encoding).GetBytes(text));

        Assert.Equal(new Place(1, 2, 3), LayoutCsv.Read(_work["layout.csv"], new HashSet<string> { "ü.png" })["ü.png"]);
    }

    [Fact]
    public async Task Score_counts_the_true_joins_that_a_layout_has()
    {
        await _work.ShredAsync("--grid 2x2");
        Directory.CreateDirectory(_work["out"]);
        var rowsExchanged = File.ReadAllText(_work["case/truth.csv"]).Replace("g,1,1,", "g,1,3,");
        File.WriteAllText(_work["out/layout.csv"], rowsExchanged);

        Assert.Equal((0.5, 1), await _work.MarksAsync());
    }
}
