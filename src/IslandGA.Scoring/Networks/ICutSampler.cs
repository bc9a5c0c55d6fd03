namespace IslandGA.Scoring.Networks;

/// <summary>Draws training examples: what the two towers see on the two sides of a true cut.</summary>
internal interface ICutSampler
{
    void Draw(Span<float> before, Span<float> after);
}
