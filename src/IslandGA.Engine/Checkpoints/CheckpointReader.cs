using System.Security.Cryptography;
using System.Text.Json;
using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;
using IslandGA.Core.Storage;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;

namespace IslandGA.Engine.Checkpoints;

/// <summary>Reads a checkpoint of any version, and trusts nothing in it.</summary>
internal sealed class CheckpointReader(JsonElement root, string folder)
{
    private const int MostSlack = 1000;

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, Checkpoint.FileName));

    public static Checkpoint Read(string folder)
    {
        var path = Path.Combine(folder, Checkpoint.FileName);
        var wayOut = $"Leave {OptionNames.Resume} out to start afresh.";
        if (!IsIn(folder))
        {
            throw new InputException($"{OptionNames.Resume} needs {path}, which does not exist. {wayOut}");
        }

        try
        {
            return new CheckpointReader(JsonElement.Parse(TextFile.Read(path)), folder).Parse(path);
        }
        catch (Exception error) when (IsOfDamage(error))
        {
            throw new InputException($"The checkpoint {path} is damaged: {error.Message} {wayOut}", error);
        }
    }

    /// <summary>
    /// The looks of its shreds, and how many verdicts it holds, without the time that its table takes. Null if there is
    /// none that can be read.
    /// </summary>
    public static (string[] Placed, int Verdicts)? Peek(string folder)
    {
        try
        {
            var reader = new CheckpointReader(
                JsonElement.Parse(TextFile.Read(Path.Combine(folder, Checkpoint.FileName))),
                folder
            );
            return (reader.Placed(), reader.Field("pins").GetArrayLength() + reader.Optional("skips").Length);
        }
        catch (Exception error) when (error is InputException || IsOfDamage(error))
        {
            return null;
        }
    }

    private static bool IsOfDamage(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or InvalidDataException
                or IOException
                or ArgumentException
                or UnauthorizedAccessException;

    private static string TextOf(JsonElement value) =>
        value.GetString() ?? throw new InvalidDataException("A text is null.");

    private static int[] NumbersOf(JsonElement list) => [.. list.EnumerateArray().Select(number => number.GetInt32())];

    private static Site SiteOf(int[] numbers) =>
        numbers is [var fragment, var column, var y]
            ? new Site(fragment, column, y)
            : throw new InvalidDataException("A site is cut short.");

    /// <summary>A pose, a side, another pose, 1 to keep or 0 to forbid, and between chips an offset.</summary>
    private static Verdict VerdictOf(int[] numbers, PoseSet poses)
    {
        const int Most = ChipTableFile.MostSteps;
        bool IsPose(int pose) => pose >= 0 && pose < poses.Count;
        var hasShape = numbers is [_, >= 0 and < 4, _, 0 or 1, .. [] or [>= -Most and <= Most]];
        if (!hasShape || !IsPose(numbers[0]) || !IsPose(numbers[2]))
        {
            throw new InvalidDataException("A pin is out of range.");
        }

        var join = new Join(numbers[0], (Side)numbers[1], numbers[2], numbers.ElementAtOrDefault(4));
        return new Verdict(join, numbers[3] == 1 ? Ruling.Keep : Ruling.Forbid);
    }

    private Checkpoint Parse(string path)
    {
        var version = Field("formatVersion").GetInt32();
        if (version is < FormatVersions.OfGrids or > FormatVersions.Newest)
        {
            throw StoredJson.TooNew(path, version, FormatVersions.Newest);
        }

        var puzzle = ReadPuzzle();
        var verdicts = ReadVerdicts(puzzle.Poses);
        if (ReadLayout(puzzle, verdicts.Pins) is not { } layout || !HasStoredCost(layout, puzzle))
        {
            throw new InvalidDataException("Its layout does not go with its cost table or its pins.");
        }

        return new Checkpoint(
            TextOf(Field("input")),
            Placed(),
            StoredSettings.Checked(
                Field("settings")
                    .EnumerateObject()
                    .ToDictionary(setting => setting.Name, setting => TextOf(setting.Value))
            ),
            puzzle,
            layout,
            Field("cost").GetInt64(),
            Math.Clamp(Field("slack").GetInt32(), 0, MostSlack),
            verdicts
        )
        {
            IsSettled = root.TryGetProperty("settled", out var settled) && settled.GetBoolean(),
        };
    }

    /// <summary>Skips and times are there only if a release that knows them wrote the file.</summary>
    private Verdicts ReadVerdicts(PoseSet poses)
    {
        Verdict Read(JsonElement numbers) => VerdictOf(NumbersOf(numbers), poses);
        var pins = Field("pins").EnumerateArray().Select(Read);
        var skips = Optional("skips").Select(numbers => Read(numbers) with { Ruling = Ruling.Skip });
        var times = Array.ConvertAll(Optional("times"), time => PinsCsv.TimeOf(TextOf(time)));
        var timed = pins.Concat(skips)
            .Select((verdict, index) => verdict with { Time = times.ElementAtOrDefault(index) });
        return new Verdicts([.. timed.OrderBy(verdict => verdict.Time)]);
    }

    private IPuzzle ReadPuzzle()
    {
        var hash = TextOf(Field("table"));
        var isHash = hash.Length == 64 && hash.All(char.IsAsciiHexDigit);
        using var table = isHash ? File.OpenRead(Path.Combine(folder, Checkpoint.TableName(hash))) : Stream.Null;
        var format = new PageFormat(Field("columns").GetInt32(), Field("rows").GetInt32(), Field("pages").GetInt32());
        if (Convert.ToHexStringLower(SHA256.HashData(table)) != hash)
        {
            throw new InvalidDataException("Its cost table has changed.");
        }

        table.Position = 0;
        return PuzzleFile.Read(new BinaryReader(table), format);
    }

    /// <summary>Null if it is no layout of the puzzle, or if the pins contradict each other.</summary>
    private Layout? ReadLayout(IPuzzle puzzle, Pin[] pins)
    {
        var cells = NumbersOf(Field("cells"));
        if (puzzle is ChipPuzzle chips)
        {
            var sites = Field("sites").EnumerateArray().Select(NumbersOf).Select(SiteOf).ToArray();
            return PinnedChips.ConflictIn(pins, chips.Costs.Sizes) is null
                ? ChipPacking.Checked(cells, sites, puzzle.Poses)
                : null;
        }

        var layout = new Layout(puzzle.Format, cells);
        var arePinsSound = new PinnedFragments(pins, puzzle.Poses, puzzle.Format).Conflict == Conflict.None;
        return layout.IsValid(puzzle.Poses) && arePinsSound ? layout : null;
    }

    /// <summary>
    /// A grid's cost is a sum from its table. That of chips also follows from rules, which a later release may refine.
    /// </summary>
    private bool HasStoredCost(Layout layout, IPuzzle puzzle) =>
        puzzle is ChipPuzzle || puzzle.Breeding.CostOf(layout) == Field("cost").GetInt64();

    private string[] Placed() => [.. Field("shreds").EnumerateArray().Select(TextOf)];

    private JsonElement[] Optional(string name) =>
        root.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    private JsonElement Field(string name) =>
        root.TryGetProperty(name, out var field) ? field : throw new InvalidDataException($"It has no '{name}'.");
}
