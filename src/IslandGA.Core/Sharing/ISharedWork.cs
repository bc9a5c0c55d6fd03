namespace IslandGA.Core.Sharing;

/// <summary>The first byte of shared work, by which a node knows how to read the rest.</summary>
internal enum WorkKind : byte
{
    PairsOfChips = 1,
    PairsOfGrid = 2,
    LookupOfChips = 3,
    DescribingOfChips = 4,
}

/// <summary>
/// Work that falls into blocks. A block's result depends on nothing but its order, so any process can do any block, and
/// a lost one is simply done again.
/// </summary>
internal interface ISharedWork
{
    /// <summary>False if doing the work takes less time than sending it, or if no node may see it.</summary>
    bool IsForNodes { get; }

    /// <summary>All that a node needs, starting with the <see cref="WorkKind"/>.</summary>
    void Write(BinaryWriter writer);

    /// <summary>Any thread may ask.</summary>
    byte[] Do(byte[] order);
}

/// <summary>
/// The driver's side of shared work: it words the orders and gathers the results, one call at a time.
/// </summary>
internal interface IWorkPlan
{
    ISharedWork Work { get; }

    int Blocks { get; }

    /// <summary>
    /// Makes an order ahead of time, where that is work in itself. Unlike the rest, several threads may ask at once.
    /// </summary>
    void Prepare(int block) { }

    /// <summary>
    /// An order may tell what is known by now, so that its result leaves out what is of no use any more.
    /// </summary>
    byte[] OrderFor(int block);

    /// <summary>Called once for each block, in any order.</summary>
    void Take(int block, byte[] result);
}
