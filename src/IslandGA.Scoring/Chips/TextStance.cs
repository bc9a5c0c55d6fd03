using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>Tells which way the text on some chips stands, be it print or handwriting.</summary>
internal static class TextStance
{
    /// <summary>So many chips of a fragment are asked.</summary>
    private const int Sample = 64;

    /// <summary>They are asked so many at a time, and no more once the stance is plain.</summary>
    private const int AskedAtOnce = 6;

    /// <summary>In nats: the lead that makes it plain, and what each chip that has been asked adds to that.</summary>
    private const float Plain = 8;
    private const float PlainOfChip = 1.5f;

    /// <summary>
    /// In nats: how much likelier it is that a fragment went into the shredder as the others did than otherwise.
    /// </summary>
    private const float OfUsual = 2;

    /// <summary>In nats, for a chip whose ink all stands above its lines and none hangs below.</summary>
    private const float OfAscenders = 2;

    /// <summary>
    /// In nats for each chip: a lead that needs no look at the page, and one that counts where the page's lines do not
    /// tell. Latin letters lead by two or more, a typewriter's by a half, and Chinese ones by up to a half either way.
    /// </summary>
    private const float ClearOfChip = 1;
    private const float SlightOfChip = 0.4f;

    /// <summary>
    /// In nats for each chip. Whether the text runs across the chips or along them is mostly told by some fifteen. With
    /// letters as large as a chip is wide, it is told by a few, and wrongly.
    /// </summary>
    private const float ClearOfAxis = 7;

    /// <summary>Of a page's longer side. So much of it has a few lines.</summary>
    private const int TilesOfPage = 6;

    /// <summary>The clockwise quarter turns that the text has made.</summary>
    /// <param name="chips">As they lie in one fragment.</param>
    /// <param name="usual">That of the other fragments, if it is known.</param>
    /// <param name="draw">
    /// The fragment as a page, with a clockwise quarter turn if it is told so. It is only asked for if the letters of a
    /// large one do not tell.
    /// </param>
    public static int Of(IReadOnlyList<GreyChip> chips, ChipSet set, int? usual, Func<bool, GreyImage> draw)
    {
        var (nats, asked) = (new float[EdgeShape.Stances], 0);
        bool IsAxisClear() => Math.Abs(Math.Max(nats[0], nats[2]) - Math.Max(nats[1], nats[3])) >= ClearOfAxis * asked;
        foreach (var some in RoundsOf(chips.Evenly(Sample)))
        {
            foreach (var ofChip in new Headway().Through(some, chip => NatsOf(chip, set)))
            {
                TensorPrimitives.Add(nats, ofChip, nats);
            }

            asked += some.Length;
            if (IsAxisClear() && nats.Max() - nats.Order().ElementAt(^2) >= Plain + (PlainOfChip * asked))
            {
                return TensorPrimitives.IndexOfMax<float>(nats);
            }
        }

        var best = Enumerable
            .Range(0, nats.Length)
            .MaxBy(quarters => nats[quarters] + (quarters == usual ? OfUsual : 0));
        if (chips.Count < Sample)
        {
            return best;
        }

        var isSideways = IsAxisClear() ? best % 2 == 1 : IsSideways(draw(false));
        var (upright, upsideDown) = isSideways ? (3, 1) : (0, 2);
        var lead = (nats[upright] - nats[upsideDown]) / asked;
        var isUpsideDown = Math.Abs(lead) switch
        {
            >= ClearOfChip => lead < 0,
            >= SlightOfChip => Uprightness.IsUpsideDown(draw(isSideways), inDoubt: lead < 0),
            _ => Uprightness.IsUpsideDown(draw(isSideways)),
        };
        return isUpsideDown ? upsideDown : upright;
    }

    private static bool IsSideways(GreyImage page) =>
        Uprightness.IsSideways(page, tile: Math.Max(page.Width, page.Height) / TilesOfPage);

    /// <summary>Each is from all over the fragment.</summary>
    private static IEnumerable<GreyChip[]> RoundsOf(GreyChip[] chips)
    {
        var rounds = (chips.Length + AskedAtOnce - 1) / AskedAtOnce;
        return chips.Index().GroupBy(chip => chip.Index % rounds, chip => chip.Item).Select(some => some.ToArray());
    }

    /// <summary>Both long edges speak, so that a chip says the opposite when it is upside down.</summary>
    private static float[] NatsOf(GreyChip chip, ChipSet set)
    {
        var ink = chip.InkUnder(set.Tone);
        var nats = EdgeNetwork.OfSides.Stances(SideView.Of(ink, set.Scale));
        var turned = EdgeNetwork.OfSides.Stances(SideView.Of(ink.UpsideDown(), set.Scale));
        for (var quarters = 0; quarters < nats.Length; quarters++)
        {
            nats[quarters] += turned[(quarters + 2) % nats.Length];
        }

        var forUpright = OfAscenders * Uprightness.Of(ink.Ink) / 2;
        (nats[0], nats[2]) = (nats[0] + forUpright, nats[2] - forUpright);
        return nats;
    }
}
