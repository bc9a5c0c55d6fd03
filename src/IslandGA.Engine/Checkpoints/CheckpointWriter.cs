using System.Text;
using System.Text.Json;
using IslandGA.Core.Keeping;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Checkpoints;

/// <summary>
/// Writes checkpoints into a folder. The table goes first and only when it is new, so the pair is always whole.
/// </summary>
internal sealed class CheckpointWriter(OutputFolder output)
{
    private IPuzzle? _written;
    private string _hash = "";

    public void Write(Checkpoint checkpoint)
    {
        if (checkpoint.Puzzle != _written)
        {
            var hash = Digest.Of(checkpoint.Puzzle.Write);
            output.Write(Checkpoint.TableName(hash), stream => WriteTable(stream, checkpoint.Puzzle));
            (_written, _hash) = (checkpoint.Puzzle, hash);
        }

        output.Write(Checkpoint.FileName, stream => WriteJson(stream, checkpoint));
        output.Remove(Checkpoint.TablePattern, name => name != Checkpoint.TableName(_hash));
    }

    private static void WriteTable(Stream stream, IPuzzle puzzle)
    {
        var buffered = new BufferedStream(stream, 1 << 16);
        using var writer = new BinaryWriter(buffered, Encoding.UTF8, leaveOpen: true);
        puzzle.Write(writer);
    }

    private static void WriteVerdicts(Utf8JsonWriter json, Verdicts verdicts, bool hasOffsets)
    {
        int[] NumbersOf(Verdict verdict)
        {
            var (pose, side, other, offset) = verdict.Join;
            int[] numbers = [pose, (int)side, other, verdict.Ruling == Ruling.Keep ? 1 : 0];
            return hasOffsets ? [.. numbers, offset] : numbers;
        }

        var pins = verdicts.All.Where(verdict => verdict.Ruling != Ruling.Skip).ToArray();
        var skips = verdicts.All.Where(verdict => verdict.Ruling == Ruling.Skip).ToArray();
        WriteLists(json, "pins", pins.Select(NumbersOf));
        WriteLists(json, "skips", skips.Select(NumbersOf));
        WriteArray(
            json,
            "times",
            pins.Concat(skips).Select(verdict => PinsCsv.TextOf(verdict.Time)),
            json.WriteStringValue
        );
    }

    private static void WriteLists(Utf8JsonWriter json, string name, IEnumerable<int[]> lists) =>
        WriteArray(json, name, lists, numbers => json.WriteRawValue($"[{string.Join(',', numbers)}]"));

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private void WriteJson(Stream stream, Checkpoint checkpoint)
    {
        var (layout, isOfChips) = (checkpoint.Layout, checkpoint.Sorting.Cut == CutKind.Chips);
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersions.For(checkpoint.Puzzle));
        json.WriteString("input", checkpoint.Fingerprint);
        json.WriteString("table", _hash);
        json.WriteNumber("columns", layout.Format.Columns);
        json.WriteNumber("rows", layout.Format.Rows);
        json.WriteNumber("pages", layout.Format.Pages);
        json.WriteNumber("cost", checkpoint.Cost);
        json.WriteNumber("slack", checkpoint.Slack);
        json.WriteBoolean("settled", checkpoint.IsSettled);
        json.WriteStartObject("settings");
        foreach (var (name, text) in checkpoint.Settings.Texts)
        {
            json.WriteString(name, text);
        }

        json.WriteEndObject();
        WriteArray(json, "shreds", checkpoint.Placed, json.WriteStringValue);
        WriteArray(json, "cells", layout.Cells, json.WriteNumberValue);
        if (isOfChips)
        {
            WriteLists(json, "sites", layout.Sites.Select(site => new[] { site.Fragment, site.Column, site.Y }));
        }

        WriteVerdicts(json, checkpoint.Verdicts, hasOffsets: isOfChips);
        json.WriteEndObject();
    }
}
