namespace IslandGA.Engine.Contract;

internal enum Preset
{
    Default,

    /// <summary>The algorithm and the cost of Biesinger, Schauer, Hu and Raidl.</summary>
    Paper,
}

internal enum CostKind
{
    Learned,

    /// <summary>The paper's.</summary>
    Mismatch,

    /// <summary>From <see cref="SolveOptions.JoinCost"/>.</summary>
    Own,
}

internal enum StopRule
{
    Converged,
    Limit,
}
