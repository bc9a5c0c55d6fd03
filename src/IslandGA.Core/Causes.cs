namespace IslandGA.Core;

/// <summary>Tells a fault's true cause, however it has been wrapped on its way.</summary>
internal static class Causes
{
    public static bool IsLackOfMemory(this Exception error) =>
        error is OutOfMemoryException
        || error.InnerException?.IsLackOfMemory() is true
        || error is AggregateException faults && faults.InnerExceptions.Any(IsLackOfMemory);

    /// <summary>Whether the process holds another version of a library than we were built with.</summary>
    public static bool IsOfOtherLibrary(this Exception error) =>
        error.GetBaseException() is MissingMemberException or TypeLoadException or FileLoadException;

    /// <summary>Whether the file that was being read may be to blame.</summary>
    public static bool MayBeOfFile(this Exception error) => !error.IsLackOfMemory() && !error.IsOfOtherLibrary();
}
