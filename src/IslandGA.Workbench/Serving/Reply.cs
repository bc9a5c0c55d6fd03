using System.Net;
using System.Text;
using System.Text.Json;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Workbench.Serving;

internal sealed record Reply(HttpStatusCode Status, string Type, byte[] Body)
{
    /// <summary>Also what an earlier proof had.</summary>
    public static readonly Reply NotFound = Text(HttpStatusCode.NotFound, "There is no such thing here.");

    public static Reply Text(HttpStatusCode status, string text) =>
        new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(text));

    public static Reply Json(object? value) =>
        new(
            HttpStatusCode.OK,
            "application/json",
            JsonSerializer.SerializeToUtf8Bytes(value, JsonSerializerOptions.Web)
        );

    public static Reply Png(Picture picture) => File(".png", PictureWriter.Encode(picture));

    /// <param name="name">Its extension tells the type.</param>
    public static Reply File(string name, byte[]? content) =>
        content is null ? NotFound : new(HttpStatusCode.OK, TypeOf(name), content);

    private static string TypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".png" => "image/png",
            ".pdf" => "application/pdf",
            _ => "application/octet-stream",
        };
}
