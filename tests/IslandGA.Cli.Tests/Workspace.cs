using System.IO.Compression;
using System.Text.Json;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

internal sealed record Outcome(ExitCode Code, string Out, string Error);

/// <summary>A temporary folder in which commands run. In an argument, <c>@</c> stands for the folder.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("islandga-test-");

    /// <summary>
    /// Training and reading text take most of a small job's time, so only their own tests ask for them. One island and
    /// a seed give the same layout every time, however busy the machine is.
    /// </summary>
    public Dictionary<string, string> Variables { get; } =
        new()
        {
            ["ISLANDGA_LEARN"] = "off",
            ["ISLANDGA_OCR"] = "off",
            ["ISLANDGA_ISLANDS"] = "1",
            ["ISLANDGA_SEED"] = "1",
        };

    public string this[string name] => Path.Combine(_folder.FullName, name);

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    public static NamedJoin Unrated(NamedJoin join) => join with { Confidence = 0 };

    /// <summary>Puts a released checkpoint into <c>@out</c>.</summary>
    public void RestoreCheckpoint(int version)
    {
        Directory.CreateDirectory(this["out"]);
        foreach (var path in Directory.GetFiles(Fixture($"checkpoint-v{version}")))
        {
            File.Copy(path, this[$"out/{Path.GetFileName(path)}"], overwrite: true);
        }
    }

    /// <summary>
    /// Puts the chips of format version 2 into <c>@case</c>, and a checkpoint of them into <c>@out</c>.
    /// </summary>
    public void RestoreChips()
    {
        ZipFile.ExtractToDirectory(Fixture("chips-v2.zip"), this["case/shreds"]);
        File.Copy(Fixture("truth-v2.csv"), this["case/truth.csv"]);
        RestoreCheckpoint(version: 2);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    public string[] Split(string line) =>
        [
            .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.Replace("@", _folder.FullName + "/")),
        ];

    public Task<Outcome> RunAsync(string line) => RunAsync(Split(line));

    public async Task<Outcome> RunAsync(string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var code = await CommandLine.RunAsync(
            arguments,
            new Terminal(output, error, Variables),
            TestContext.Current.CancellationToken
        );
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public Task<string> SucceedAsync(string line) => SucceedAsync(Split(line));

    public async Task<string> SucceedAsync(string[] arguments)
    {
        var outcome = await RunAsync(arguments);
        Assert.True(outcome.Code == ExitCode.Done, outcome.Error);
        return outcome.Out;
    }

    /// <summary>Shreds the demo page into <c>@case</c>.</summary>
    public Task ShredAsync(string options)
    {
        Save("page.png", DemoCommand.Page().Picture);
        return SucceedAsync($"shred @page.png --out @case --seed 1 {options}");
    }

    /// <summary>Chops a block of the demo page's text, enlarged to 300 dpi, into <c>@case</c>.</summary>
    public Task ShredChipsAsync(string options = "")
    {
        var page = DemoCommand.Page().Picture;
        var block = Picture.Drawn(1440, 1600, isGrey: true, (x, y) => page.Between(150 + (x / 2.0), 200 + (y / 2.0)));
        File.WriteAllBytes(this["page.png"], PictureWriter.Encode(block, new Resolution(300, 300)));
        return SucceedAsync($"shred @page.png --out @case --seed 1 --chip 4x30 {options}");
    }

    public async Task<double> NeighboursOfChipsAsync()
    {
        var marks = await SucceedAsync("score @out/places.csv --truth @case/truth.csv --shreds @case/shreds");
        return double.Parse(marks.Split(' ', '\n')[1], null);
    }

    public void Save(string name, Picture picture) => File.WriteAllBytes(this[name], PictureWriter.Encode(picture));

    /// <summary>Saves a.png, b.png, c.png and blank.png into <c>@four</c>.</summary>
    public void SaveFourShreds()
    {
        var page = DemoCommand.Page().Picture;
        Directory.CreateDirectory(this["four"]);
        "abc"
            .Index()
            .ToList()
            .ForEach(shred => Save($"four/{shred.Item}.png", page.Crop(200 + (60 * shred.Index), 200, 60, 60)));
        Save("four/blank.png", Picture.Filled(60, 60, Colour.White, isGrey: true));
    }

    /// <summary>The marks of <c>@out</c> against <c>@case</c>.</summary>
    public async Task<(double Neighbours, double Lines)> MarksAsync()
    {
        var words = (await SucceedAsync("score @out/layout.csv --truth @case/truth.csv --shreds @case/shreds")).Split([
            ' ',
            '\n',
        ]);
        return (double.Parse(words[1], null), double.Parse(words[3], null));
    }

    /// <summary>The joins of <c>@out</c>.</summary>
    public NamedJoin[] Joins() =>
        JoinsCsv.Read(
            this["out/joins.csv"],
            CsvTable.Read(this["out/layout.csv"], "shred").Select(row => row.Name("shred")).ToHashSet()
        );

    /// <summary>Whether the two shreds touch in <c>@out</c>, in whatever way.</summary>
    public bool HasJoined(NamedJoin join) =>
        Joins().Any(found => !new[] { found.Shred, found.Neighbour }.Except([join.Shred, join.Neighbour]).Any());

    /// <summary>As a person would write them, from the columns of joins.csv.</summary>
    public void SavePins(string name, params (string Pin, NamedJoin Join)[] pins)
    {
        using var file = File.Create(this[name]);
        CsvTable.Write(
            file,
            ["pin", .. JoinsCsv.Columns, "offset"],
            pins.Select(pin => (string[])[pin.Pin, .. JoinsCsv.FieldsOf(pin.Join), JoinsCsv.OffsetOf(pin.Join)])
        );
    }

    /// <summary>What <c>verdicts</c> prints for <c>@out</c>.</summary>
    public async Task<List<CsvRow>> VerdictsAsync(string options = "")
    {
        File.WriteAllText(this["listed.csv"], await SucceedAsync($"verdicts --out @out {options}"));
        return CsvTable.Read(this["listed.csv"], "number");
    }

    public JsonElement Result(string folder = "out") =>
        JsonElement.Parse(File.ReadAllText(this[$"{folder}/result.json"]));
}
