using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>Tells which way the text on some chips stands, be it print or handwriting.</summary>
internal static class TextStance
{
    /// <summary>More chips would not change the answer.</summary>
    private const int Sample = 32;

    /// <summary>
    /// In nats: how much likelier it is that a fragment went into the shredder as the others did than otherwise.
    /// </summary>
    private const float OfUsual = 2;

    /// <summary>The clockwise quarter turns that the text has made.</summary>
    /// <param name="chips">As they lie in one fragment.</param>
    /// <param name="usual">That of the other fragments, if it is known.</param>
    public static int Of(IReadOnlyList<GreyChip> chips, ChipSet set, int? usual)
    {
        float[] NatsOf(GreyChip chip) =>
            EdgeNetwork.OfSides.Stances(SideView.Of(ChipInk.Of(chip, set.Tone), set.Scale));
        var nats = new float[EdgeShape.Stances];
        foreach (var ofChip in new Headway().Through(chips.Evenly(Sample), NatsOf))
        {
            TensorPrimitives.Add(nats, ofChip, nats);
        }

        return Enumerable.Range(0, nats.Length).MaxBy(quarters => nats[quarters] + (quarters == usual ? OfUsual : 0));
    }
}
