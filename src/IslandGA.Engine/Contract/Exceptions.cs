namespace IslandGA.Engine;

/// <summary>The options do not fit each other, or the shreds. The message names the cause and the way out.</summary>
/// <param name="message">Meant for the user.</param>
public sealed class OptionsException(string message) : Exception(message);

/// <summary>A file or a folder cannot be written. The message names it and the cause.</summary>
/// <param name="message">Meant for the user.</param>
/// <param name="cause">What the system has reported.</param>
public sealed class OutputException(string message, Exception? cause = null) : Exception(message, cause);
