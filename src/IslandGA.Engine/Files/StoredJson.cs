using System.Text.Json;
using System.Text.Json.Serialization;
using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>
/// Reads and writes the records that spell out a stored format. Their properties are its fields, so none may be
/// renamed.
/// </summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>One line of ASCII.</summary>
    public static string Write<T>(T record) => JsonSerializer.Serialize(record, Options);

    /// <exception cref="JsonException">It is no such record.</exception>
    public static T Read<T>(string text)
    {
        var element = JsonElement.Parse(text);
        return HasNullItem(element)
            ? throw new JsonException("A list has a null in it.")
            : element.Deserialize<T>(Options) ?? throw new JsonException("It is null.");
    }

    public static InputException TooNew(string path, int version, int newest) =>
        new(
            $"{path} has format version {version}, and this islandga reads up to version {newest}. Install a newer one."
        );

    /// <summary>The serializer checks properties for nulls, but not items.</summary>
    private static bool HasNullItem(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value
                .EnumerateArray()
                .Any(item => item.ValueKind == JsonValueKind.Null || HasNullItem(item)),
            JsonValueKind.Object => value.EnumerateObject().Any(field => HasNullItem(field.Value)),
            _ => false,
        };
}

/// <summary>What every such format starts with.</summary>
internal sealed record Versioned(int FormatVersion);
