using IslandGA.Core;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

/// <summary>Sparse pen strokes on ruled paper, in worn chips that lie either way up.</summary>
public sealed class HandwritingTests : IDisposable
{
    private const int Pitch = 90;
    private const double Tolerance = 47 / 3.0;
    private const string Wear = "--chip 4x30 --backing transparent --loss 2 --noise 3 --any-orientation --seed 1";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Ruled_lines_are_found_and_answers_to_the_questions_finish_the_page()
    {
        Write("page.png", new Colour(250, 235, 110), seed: 1);
        await _work.SucceedAsync($"shred @page.png --out @case {Wear}");
        var log = (await _work.RunAsync("solve @case/shreds --out @out --cut chips --seed 1")).Error;
        var truth = Truth();
        var pins = new List<string> { "pin,shred,side,neighbour,rotation,neighbour_rotation,offset" };
        for (var round = 0; round < 4; round++)
        {
            var questions = CsvTable.Read(_work["out/questions.csv"], "offset", "confidence").Take(60);
            var lines = questions.Select(row => LineFor(JoinsCsv.JoinOf(row, row.Name), truth)).ToArray();
            Assert.Empty(lines.Intersect(pins));
            pins.AddRange(lines);
            File.WriteAllLines(_work["pins.csv"], pins);
            await _work.SucceedAsync("solve @case/shreds --out @out --resume --pins @pins.csv --generations 2");
        }

        Assert.Contains($"inferred ruled paper, with a line every {Pitch} pixels", log);
        Assert.InRange(await _work.NeighboursOfChipsAsync(), 0.9, 1);
    }

    [Fact]
    public async Task Chips_of_yellow_paper_and_of_blue_are_not_joined()
    {
        Write("yellow.png", new Colour(250, 235, 110), seed: 1);
        Write("blue.png", new Colour(190, 220, 250), seed: 1);
        await _work.SucceedAsync($"shred @yellow.png @blue.png --out @case {Wear}");

        var log = (await _work.RunAsync("solve @case/shreds --out @out --cut chips --seed 1 --generations 2")).Error;

        var truth = Truth();
        Assert.Contains("inferred paper of 2 colours", log);
        Assert.InRange(
            _work.Joins().Average(found => truth[found.Shred].Page == truth[found.Neighbour].Page ? 1 : 0),
            0.95,
            1
        );
    }

    private static string LineFor(NamedJoin join, Dictionary<string, PagePosition> truth)
    {
        var (one, other) = (truth[join.Shred].Position, truth[join.Neighbour].Position);
        var sign = one.Rotation == join.Rotation ? 1 : -1;
        var across = join.Side == Core.Layouts.Side.Right ? 3 * Tolerance : 0;
        var isTrue =
            (other.Rotation == join.NeighbourRotation) == (sign == 1)
            && Math.Abs((sign * (other.X - one.X)) - across) < Tolerance
            && Math.Abs((sign * (other.Y - one.Y)) - join.Offset!.Value) < Tolerance;
        return string.Join(',', [isTrue ? "keep" : "forbid", .. JoinsCsv.FieldsOf(join), JoinsCsv.OffsetOf(join)]);
    }

    private Dictionary<string, PagePosition> Truth() =>
        PlacesCsv.Read(
            _work["case/truth.csv"],
            Directory.GetFiles(_work["case/shreds"]).Select(path => Path.GetFileName(path)).ToHashSet()
        );

    /// <summary>A pen that loops along every second line.</summary>
    private void Write(string name, Colour paper, ulong seed)
    {
        const int Width = 470;
        const int Height = 990;
        const int Nib = 2;
        var page = Picture.Drawn(Width, Height, isGrey: false, (_, y) =>
            y % Pitch < 3 ? new Colour(110, 170, 120) : paper
        );
        var random = new Rng(seed);
        for (var line = Pitch; line < Height; line += 2 * Pitch)
        {
            var (x, y, heading, bend) = (10.0, line - 25.0, 0.0, 0.0);
            while (x < Width - 10)
            {
                bend = random.Chance(0.04) ? random.Between(-0.15f, 0.15f) : bend;
                heading += bend;
                (x, y) = (
                    Math.Max(Nib, x + 0.3 + Math.Cos(heading)),
                    Math.Clamp(y + Math.Sin(heading), line - 60, line - 5)
                );
                page.Paste(
                    Picture.Filled((2 * Nib) + 1, (2 * Nib) + 1, new Colour(20, 20, 30), isGrey: false),
                    (int)x - Nib,
                    (int)y - Nib
                );
            }
        }

        File.WriteAllBytes(_work[name], PictureWriter.Encode(page, new Resolution(300, 300)));
    }
}
