namespace IslandGA.Scoring.Terms;

/// <summary>How well a model finds neighbours.</summary>
/// <param name="Clarity"> From 0 to 1: how far the clearest joins lead on average, against how far their rivals lie
/// apart. It does not grow with the scores, so a model that is sure and wrong gains nothing. Null if there are too few
/// partners to compare.
/// </param>
/// <param name="ClearestJoins">Of the fifth of the edges whose best partner leads most, the clearest first.</param>
internal sealed record Sounding(double? Clarity, (int First, int Second)[] ClearestJoins);
