using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Logging;

/// <summary>Passes Akka's own log into ours, at the debug level.</summary>
internal sealed class AkkaChatter(ILogger log) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => log.IsEnabled(LogLevel.Debug);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => log.Debug("akka", $"{formatter(state, exception)} {exception?.Message}".TrimEnd());

    public void Dispose() { }
}
