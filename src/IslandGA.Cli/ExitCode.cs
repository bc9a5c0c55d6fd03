namespace IslandGA.Cli;

internal enum ExitCode
{
    Done = 0,
    Bug = 1,
    Usage = 2,
    Input = 3,
    Output = 4,
    Cluster = 5,
    Interrupted = 130,
}
