namespace IslandGA.Core;

/// <summary>Tells a fault's true cause, however it has been wrapped on its way.</summary>
internal static class Causes
{
    public static bool IsLackOfMemory(this Exception error) =>
        error is OutOfMemoryException
        || error.InnerException?.IsLackOfMemory() is true
        || error is AggregateException faults && faults.InnerExceptions.Any(IsLackOfMemory);
}
