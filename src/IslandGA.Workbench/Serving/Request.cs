using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace IslandGA.Workbench.Serving;

/// <summary>What the page asks or says. Whatever cannot be read of it throws a <see cref="FormatException"/>.</summary>
/// <param name="Path">Its parts after the token.</param>
/// <param name="Body">Null unless it is posted.</param>
internal sealed record Request(string[] Path, IQueryCollection Query, byte[]? Body)
{
    public string? this[string name] => Query[name];

    /// <summary>Of a page.</summary>
    public Vector2 Point => new(Coordinate("x"), Coordinate("y"));

    public static int Whole(string? text, int below = int.MaxValue) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number < below
            ? number
            : throw new FormatException();

    public T Said<T>()
    {
        try
        {
            return JsonSerializer.Deserialize<T>(Body, Strict) ?? throw new FormatException();
        }
        catch (JsonException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    private static JsonSerializerOptions Strict { get; } =
        new(JsonSerializerOptions.Web)
        {
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    private float Coordinate(string name) =>
        float.TryParse(this[name], CultureInfo.InvariantCulture, out var value) && float.IsFinite(value)
            ? value
            : throw new FormatException();
}
