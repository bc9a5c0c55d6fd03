using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Logging;

public enum LogFormat
{
    Text,
    Json,
}

public enum Severity
{
    Debug,
    Info,
    Warning,
    Error,
}

/// <summary>
/// A logger that writes one line for each event, as text or as JSON. Nothing in a message or a field can break the line
/// or steer a terminal.
/// </summary>
public sealed class RunLog(Action<string> writeLine, LogFormat format = LogFormat.Text, Severity least = Severity.Info)
    : ILogger
{
    private static readonly JsonWriterOptions JsonOptions = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public LogFormat Format => format;

    public Severity Least => least;

    /// <summary>
    /// Whether the periodic lines of islands and phases are written. A progress bar takes their place.
    /// </summary>
    public bool ShowsIslands { get; init; } = true;

    /// <summary>Writes control characters, and those that reorder text, as escapes.</summary>
    public static string Printable(string text) => PlainText.Of(text);

    public void Info(string kind, string message, params (string Name, object Value)[] fields) =>
        Write(Severity.Info, kind, message, fields);

    public void Warn(string kind, string message, params (string Name, object Value)[] fields) =>
        Write(Severity.Warning, kind, message, fields);

    public void Write(Severity severity, string kind, string message, params (string Name, object Value)[] fields) =>
        Write(severity, new LogEvent(kind, message, fields));

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None && SeverityOf(logLevel) >= least;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var entry = state as LogEvent ?? new LogEvent(eventId.Name ?? "log", formatter(state, exception), []);
        if (ShowsIslands || entry.Kind is not ("island" or "progress"))
        {
            Write(SeverityOf(logLevel), entry);
        }
    }

    private static Severity SeverityOf(LogLevel level) =>
        level switch
        {
            <= LogLevel.Debug => Severity.Debug,
            LogLevel.Information => Severity.Info,
            LogLevel.Warning => Severity.Warning,
            _ => Severity.Error,
        };

    private static string AsText(Severity severity, LogEvent entry)
    {
        var opening = severity switch
        {
            Severity.Error => "error:",
            Severity.Warning => $"{DateTime.Now:HH:mm:ss} warning:",
            _ => $"{DateTime.Now:HH:mm:ss} {Printable(entry.Kind)}:",
        };
        return $"{opening} {entry}".TrimEnd();
    }

    private static string AsJson(Severity severity, LogEvent entry)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, JsonOptions))
        {
            json.WriteStartObject();
            json.WriteString("time", DateTime.UtcNow);
            json.WriteString("level", severity.ToString().ToLowerInvariant());
            json.WriteString("event", entry.Kind);
            json.WriteString("message", entry.Message);
            foreach (var (name, value) in entry.Fields)
            {
                if (value is int or long or double)
                {
                    json.WriteNumber(name, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                }
                else
                {
                    json.WriteString(name, value.ToString());
                }
            }

            json.WriteEndObject();
        }

        return Printable(Encoding.UTF8.GetString(bytes.ToArray()));
    }

    private void Write(Severity severity, LogEvent entry)
    {
        if (severity >= least)
        {
            writeLine(format == LogFormat.Json ? AsJson(severity, entry) : AsText(severity, entry));
        }
    }
}
