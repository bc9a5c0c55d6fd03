using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>Shows the networks the edges of some chips. Any thread may ask.</summary>
internal sealed class ChipViewer
{
    /// <summary>More ends would not move a median.</summary>
    private const int MostEndsMeasured = 1000;

    private readonly ChipSet _chips;
    private readonly float _scale;

    /// <summary>The usual shapes of a foot, and of a head once it has been turned into a foot.</summary>
    private readonly float[] _usualFoot;
    private readonly float[] _usualHead;

    /// <param name="scale">The chips' pixels for one of the networks'.</param>
    public ChipViewer(ChipSet chips, float scale)
    {
        (_chips, _scale) = (chips, scale);
        Outline AsItLeans(int chip) =>
            chips.Leanings[chip] < 0 ? chips.Chips[chip].Outline.UpsideDown() : chips.Chips[chip].Outline;

        var outlines = Array.ConvertAll(
            Enumerable.Range(0, chips.Roll.OfBasis).ToArray().Evenly(MostEndsMeasured),
            AsItLeans
        );
        _usualFoot = Teeth.UsualShape(outlines.Select(outline => outline.Foot));
        _usualHead = Teeth.UsualShape(outlines.Select(outline => outline.UpsideDown().Foot));
    }

    public ChipViews ViewsOf(int pose)
    {
        var asItLies = _chips.Chips[_chips.Sizes.Poses.ShredOf(pose)].InkUnder(_chips.Tone);
        var (upright, turned) = _chips.Sizes.Poses.IsUpsideDown(pose)
            ? (asItLies.UpsideDown(), asItLies)
            : (asItLies, asItLies.UpsideDown());
        return new ChipViews(
            SideView.Of(upright, _scale),
            EndView.Of(upright, _usualFoot, _scale),
            SideView.Of(turned, _scale),
            EndView.Of(turned, _usualHead, _scale)
        );
    }
}
