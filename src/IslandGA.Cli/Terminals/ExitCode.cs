namespace IslandGA.Cli.Terminals;

internal enum ExitCode
{
    Done = 0,
    Bug = 1,
    Usage = 2,
    Input = 3,
    Output = 4,
    Cluster = 5,
    Memory = 6,
    Interrupted = 130,
}
