using Microsoft.Extensions.Logging;

namespace IslandGA.Core.Logging;

/// <summary>How every project writes to a log. An entry's kind is the name of its <see cref="EventId"/>.</summary>
internal static class LoggerEvents
{
    public static void Debug(this ILogger log, string kind, string message, params (string, object)[] fields) =>
        log.Write(LogLevel.Debug, kind, message, fields);

    public static void Info(this ILogger log, string kind, string message, params (string, object)[] fields) =>
        log.Write(LogLevel.Information, kind, message, fields);

    public static void Warn(this ILogger log, string kind, string message, params (string, object)[] fields) =>
        log.Write(LogLevel.Warning, kind, message, fields);

    public static void Write(
        this ILogger log,
        LogLevel level,
        string kind,
        string message,
        params (string, object)[] fields
    )
    {
        if (log.IsEnabled(level))
        {
            var entry = new LogEvent(kind, message, fields);
            log.Log(level, new EventId(0, kind), entry, null, (logged, _) => $"{logged}");
        }
    }
}
