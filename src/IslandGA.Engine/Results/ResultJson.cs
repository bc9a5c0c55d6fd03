using System.Text.Json;
using IslandGA.Cluster.Jobs;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Transcribing;

namespace IslandGA.Engine.Results;

/// <summary>result.json. Programs read it, so every name is spelled out here and none follows from a type.</summary>
internal static class ResultJson
{
    public const string FileName = "result.json";

    public static string NameOf(StopReason reason) => JsonNamingPolicy.KebabCaseLower.ConvertName(reason.ToString());

    public static void Write(Stream stream, Reconstruction result, TimeSpan elapsed)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        Write(json, result, elapsed);
    }

    public static void Write(Utf8JsonWriter json, Reconstruction result, TimeSpan elapsed)
    {
        var (plan, solution) = (result.Plan, result.Solution);
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersions.For(plan.Cut));
        json.WriteString("version", Release.Version);
        json.WriteNumber("seed", plan.Search.Seed);
        WriteSettings(json, plan);
        json.WriteNumber("cost", solution.Best.Cost);
        json.WriteString("stopReason", NameOf(solution.Search.StopReason!.Value));
        json.WriteNumber("seconds", Math.Round(elapsed.TotalSeconds, 3));
        json.WriteNumber("pins", solution.Verdicts.Pins.Length);
        json.WriteStartArray("pages");
        Array.ForEach(result.Summaries, summary => WritePage(json, summary, result.Transcripts[summary.Page - 1]));
        json.WriteEndArray();
        json.WriteNumber("loose", result.Loose?.Spots.Length ?? 0);
        WriteSetAside(json, result.Bag.SetAside);
        WriteArchive(json, solution.Search);
        json.WriteStartArray("islands");
        Array.ForEach(solution.Search.Islands, island => WriteIsland(json, island));
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>
    /// The pages whose text an earlier run has written into a folder. None if its result cannot be read.
    /// </summary>
    public static int[] PagesWithTextIn(OutputFolder folder)
    {
        try
        {
            var pages = StoredJson.Read<Written>(File.ReadAllText(folder.PathOf(FileName))).Pages;
            return [.. pages.Where(page => page.Text).Select(page => page.Page)];
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static void WriteSettings(Utf8JsonWriter json, SolvePlan plan)
    {
        json.WriteStartObject("settings");
        foreach (var (name, value) in StoredSettings.Describe(plan))
        {
            json.WritePropertyName(name);
            switch (value)
            {
                case int or double:
                    json.WriteNumberValue(Convert.ToDouble(value, null));
                    break;
                case bool isOn:
                    json.WriteBooleanValue(isOn);
                    break;
                default:
                    json.WriteStringValue(value is Enum choice ? Values.NameOf(choice) : value?.ToString());
                    break;
            }
        }

        json.WriteEndObject();
    }

    private static void WritePage(Utf8JsonWriter json, PageSummary summary, Transcript? transcript)
    {
        json.WriteStartObject();
        json.WriteNumber("page", summary.Page);
        json.WriteNumber("shreds", summary.Shreds);
        json.WriteNumber("joins", summary.Joins);
        json.WriteNumber("sureJoins", summary.SureJoins);
        json.WriteNumber("keptJoins", summary.KeptJoins);
        json.WriteBoolean("doubtful", summary.IsDoubtful);
        json.WriteBoolean("fragment", summary.IsFragment);
        json.WriteNumber("placedByLayout", summary.PlacedByLayout);
        json.WriteBoolean("text", transcript is not null);
        json.WriteEndObject();
    }

    private static void WriteSetAside(Utf8JsonWriter json, IReadOnlyDictionary<string, string> reasons)
    {
        json.WriteStartArray("setAside");
        foreach (var (shred, reason) in reasons.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            json.WriteStartObject();
            json.WriteString("shred", shred);
            json.WriteString("reason", reason);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteArchive(Utf8JsonWriter json, SearchState search)
    {
        json.WriteStartObject("archive");
        json.WriteNumber("stored", search.Archive.Stored);
        json.WriteNumber("duplicates", search.Duplicates);
        json.WriteNumber("bytes", search.Archive.Bytes);
        json.WriteStartArray("nodes");
        Array.ForEach(search.Archive.Nodes, json.WriteStringValue);
        json.WriteEndArray();
        json.WriteNumber("timesForgotten", search.Archive.TimesForgotten);
        json.WriteNumber("partitionsLost", search.Archive.PartitionsLost);
        json.WriteNumber("busiestPartitionShare", Math.Round(search.Archive.BusiestShare, 3));
        json.WriteEndObject();
    }

    private static void WriteIsland(Utf8JsonWriter json, IslandState island)
    {
        json.WriteStartObject();
        json.WriteNumber("id", island.Id);
        json.WriteString("node", island.Node);
        json.WriteNumber("generations", island.Generations);
        json.WriteNumber("children", island.Children);
        if (island.BestCost is { } cost)
        {
            json.WriteNumber("bestCost", cost);
        }
        else
        {
            json.WriteNull("bestCost");
        }

        json.WriteNumber("migrantsAccepted", island.MigrantsAccepted);
        json.WriteNumber("bytesSent", island.BytesSent);
        json.WriteEndObject();
    }

    private sealed record Written(WrittenPage[] Pages);

    private sealed record WrittenPage(int Page, bool Text = false);
}
