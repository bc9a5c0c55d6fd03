namespace IslandGA.Scoring.Edges;

/// <summary>An edge as the cost table has it, and a few of its pixels.</summary>
/// <param name="Description">It may have further numbers at each position, and after the last.</param>
/// <param name="Channels">Its numbers from one position to the next.</param>
/// <param name="Rim">The outermost ink and the outline, as its own network saw them.</param>
internal sealed record DescribedEdge(EdgeShape Shape, short[] Description, int Channels, EdgeImage Rim)
{
    public int Positions { get; } = Rim.Length / Shape.Stride;

    /// <summary>What its network has said there.</summary>
    public Span<short> At(int position) => Description.AsSpan(position * Channels, Shape.Described);
}
