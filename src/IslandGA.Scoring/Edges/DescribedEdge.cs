namespace IslandGA.Scoring.Edges;

/// <summary>A long edge as the cost table has it, and a few of its pixels.</summary>
/// <param name="Description">It may have further numbers at each position.</param>
/// <param name="Channels">Its numbers from one position to the next.</param>
/// <param name="Rim">The outermost ink and the outline, as its own network saw them.</param>
internal sealed record DescribedEdge(short[] Description, int Channels, EdgeImage Rim)
{
    public int Positions { get; } = Rim.Length / SideView.PixelsOfRow;

    /// <summary>What its network has said there.</summary>
    public Span<short> At(int position) => Description.AsSpan(position * Channels, EdgeShape.OfSides.Described);
}
