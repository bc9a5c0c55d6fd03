using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json.Nodes;
using IslandGA.Cli.Commands;
using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Extracting;
using IslandGA.Engine.Files;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Solving;
using IslandGA.Engine.Store;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Cli.Tests;

/// <summary>
/// Whatever is done to a file, our own parser reads it or refuses it by name, and neither hangs nor fills the memory.
/// Checksums are put right first, or they would hide all that lies behind them. Set FUZZ_ROUNDS for a longer trial.
/// </summary>
public sealed class ParserTests : IDisposable
{
    private const long MostBytes = 64 << 20;

    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "120", null);
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);

    private readonly Workspace _work = new();

    public static TheoryData<int> Versions => [1, 2, 3, 4, 5];

    private OutputFolder Folder => OutputFolder.ToRead(_work[""]);

    public void Dispose() => _work.Dispose();

    [Theory]
    [MemberData(nameof(Versions))]
    public Task A_checkpoint(int version)
    {
        _work.RestoreCheckpoint(version);
        return TryAsync("out/checkpoint.json", File.ReadAllBytes(_work["out/checkpoint.json"]), _ =>
            CheckpointReader.Read(_work["out"])
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public Task A_table(int version)
    {
        _work.RestoreCheckpoint(version);
        var checkpoint = JsonNode.Parse(File.ReadAllText(_work["out/checkpoint.json"]))!;
        var table = File.ReadAllBytes(Directory.GetFiles(_work["out"], "*.table").Single());
        void Read(string path)
        {
            var hash = Digest.Of(File.ReadAllBytes(path));
            Array.ForEach(Directory.GetFiles(_work["out"], "*.table"), File.Delete);
            File.Move(path, _work[$"out/{Checkpoint.TableName(hash)}"]);
            checkpoint["table"] = hash;
            File.WriteAllText(_work["out/checkpoint.json"], checkpoint.ToJsonString());
            CheckpointReader.Read(_work["out"]);
        }

        return TryAsync("out/checkpoint", table, Read);
    }

    [Fact]
    public Task The_log_of_verdicts() =>
        TryAsync(VerdictLog.FileName, Fixture("verdicts-v1.log"), path =>
            _ = new VerdictLog(Folder, NullLogger.Instance)
        );

    [Fact]
    public Task The_log_of_turns() =>
        TryAsync(TurnLog.FileName, Fixture("turns-v1.log"), path => _ = new TurnLog(Folder));

    [Fact]
    public Task The_log_of_sheets()
    {
        ZipFile.ExtractToDirectory(Workspace.Fixture("extracted-v1.zip"), _work[""]);
        var log = File.ReadAllBytes(_work[SheetBook.FileName]);
        return TryAsync(SheetBook.FileName, log, path =>
            _ = new SheetBook(Folder, NullLogger.Instance).Incomplete().Count()
        );
    }

    [Fact]
    public Task A_recipe() => TryAsync(Recipe.FileName, Fixture("repeat-v1.json"), path => Recipe.Read(path));

    [Fact]
    public Task A_file_of_pins() =>
        TryAsync("pins.csv", Fixture("pins-v2.csv"), path => _ = PinsCsv.Read(path).Count());

    /// <summary>It is never refused: what is spoiled counts as missing.</summary>
    [Fact]
    public Task A_stage()
    {
        var texts = Enumerable.Range(0, 9).ToDictionary(number => $"{number}", number => new string('x', 9 * number));
        using (var written = new StageFile(_work["sample"], Assert.Fail))
        {
            texts
                .Keys.ToList()
                .ForEach(key => written.Add(key, new KeptTexts(texts.Where(text => text.Key == key).ToDictionary())));
        }

        void Read(string path)
        {
            using var stage = new StageFile(path, Assert.Fail);
            Assert.All(texts, text =>
                Assert.Equal(text.Value, stage.Find<KeptTexts>(text.Key)?.Texts[text.Key] ?? text.Value)
            );
        }

        return TryAsync("stage", File.ReadAllBytes(_work["sample"]), Read, isEverRefused: false);
    }

    [Fact]
    public Task A_PNG_file() =>
        TryAsync("shred.png", PictureWriter.Encode(Sample()), path => ImageFile.Read(Resealed(path)));

    [Fact]
    public Task A_JPEG_file() =>
        TryAsync("shred.jpg", PictureWriter.Encode(Sample(), jpegQuality: 60), path => ImageFile.Read(path));

    [Fact]
    public Task A_zip_file()
    {
        Directory.CreateDirectory(_work["shreds/inner"]);
        Array.ForEach(["a.png", "inner/ü.png"], name => _work.Save($"shreds/{name}", Sample().Crop(0, 0, 8, 8)));
        ZipFile.CreateFromDirectory(_work["shreds"], _work["sample"]);
        return TryAsync("shreds.zip", File.ReadAllBytes(_work["sample"]), path =>
            ShredFolder.Read(path, _ => { }, CancellationToken.None)
        );
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Workspace.Fixture(name));

    private static Picture Sample() => DemoCommand.Page().Picture.Crop(200, 300, 24, 16);

    /// <summary>Gives each chunk of a PNG file its checksum, as far as their lengths lead.</summary>
    private static string Resealed(string path)
    {
        const int Signature = 8;
        const int Frame = 12;
        var file = File.ReadAllBytes(path);
        var rest = file.AsSpan(Math.Min(Signature, file.Length));
        while (
            rest.Length >= Frame
            && BinaryPrimitives.ReadUInt32BigEndian(rest) is var length
            && length <= rest.Length - Frame
        )
        {
            var chunk = rest[..(Frame + (int)length)];
            BinaryPrimitives.WriteUInt32BigEndian(chunk[^4..], Crc32.HashToUInt32(chunk[4..^4]));
            rest = rest[chunk.Length..];
        }

        File.WriteAllBytes(path, file);
        return path;
    }

    /// <param name="read">Is given the file's path.</param>
    private async Task TryAsync(string name, byte[] sample, Action<string> read, bool isEverRefused = true)
    {
        (Exception? Fault, long Bytes) Attempt(byte[] file)
        {
            File.WriteAllBytes(_work[name], file);
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (Record.Exception(() => read(_work[name])), GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Null(Attempt(sample).Fault);
        var refusals = 0;
        for (var seed = 0UL; seed < (ulong)Rounds; seed++)
        {
            var file = Mangler.MangleDeeply(sample, new Rng(seed));
            var (fault, bytes) = await Task.Run(() => Attempt(file)).WaitAsync(Hang);
            var isNamed = fault is InputException && fault.Message.Contains(_work[name], StringComparison.Ordinal);
            Assert.True(fault is null || isNamed, $"Seed {seed}: {fault}");
            Assert.True(bytes < MostBytes, $"Seed {seed} has taken {bytes >> 20} MB: {fault}");
            refusals += isNamed ? 1 : 0;
        }

        Assert.Equal(isEverRefused, refusals > Rounds / 10);
    }
}
