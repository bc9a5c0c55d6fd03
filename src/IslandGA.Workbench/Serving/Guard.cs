using System.Security.Cryptography;
using System.Text;
using IslandGA.Engine.Results;
using Microsoft.AspNetCore.Http;

namespace IslandGA.Workbench.Serving;

/// <summary>
/// The token in the address keeps out the machine's other users. The checks of Host and Origin keep out the other pages
/// in the examiner's browser, even one whose name has been pointed at this machine.
/// </summary>
internal sealed class Guard(Uri server)
{
    private readonly string _root = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}/";

    /// <summary>A browser leaves out port 80, wherever it names the server.</summary>
    private readonly string _origin = server.GetLeftPart(UriPartial.Authority);

    /// <summary>The written report and PDF open from the page's memory, and are bound by its policy there.</summary>
    public static (string Name, string Value)[] Headers { get; } =
    [
        ("Cache-Control", "no-store"),
        (
            "Content-Security-Policy",
            $"default-src 'self'; script-src 'self' 'sha256-{ReportWriter.HashOfScript}'; "
                + "style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; object-src blob:; frame-src blob:; "
                + "frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
        ),
        ("Cross-Origin-Resource-Policy", "same-origin"),
        ("Referrer-Policy", "same-origin"),
        ("X-Content-Type-Options", "nosniff"),
    ];

    public string Address => _origin + _root;

    /// <summary>The path after the token. Null if the request is not admitted.</summary>
    public string? PathOf(HttpRequest request)
    {
        const int DefaultPort = 80;
        var isOwnHost = request.Host.Host == server.Host && (request.Host.Port ?? DefaultPort) == server.Port;
        var isOwnPage =
            request.Headers.Origin.Count > 0 ? request.Headers.Origin == _origin : HttpMethods.IsGet(request.Method);
        var path = request.Path.Value ?? "";
        return isOwnHost && isOwnPage && HasToken(path) ? path[_root.Length..] : null;
    }

    private bool HasToken(string path) =>
        path.Length >= _root.Length
        && CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(path[.._root.Length]),
            Encoding.UTF8.GetBytes(_root)
        );
}
