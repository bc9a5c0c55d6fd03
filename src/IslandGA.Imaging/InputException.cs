namespace IslandGA.Imaging;

/// <summary>
/// An input that cannot be used. The message names the file and the cause, and is meant for the user.
/// </summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
