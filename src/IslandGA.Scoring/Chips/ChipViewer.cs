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

    /// <summary>
    /// For each shredder: the usual shapes of a foot, and of a head once it has been turned into a foot.
    /// </summary>
    private readonly Dictionary<int, (float[] Foot, float[] Head)> _usualEnds;

    /// <param name="scale">The chips' pixels for one of the networks'.</param>
    public ChipViewer(ChipSet chips, float scale)
    {
        (_chips, _scale) = (chips, scale);
        _usualEnds = chips
            .Chips.Index()
            .GroupBy(chip => chip.Item.Maker, chip => chip.Index)
            .ToDictionary(own => own.Key, own => UsualEndsOf([.. own]));
    }

    public ChipViews ViewsOf(int pose)
    {
        var chip = _chips.Chips[_chips.Sizes.Poses.FaceOf(pose)];
        var (asItLies, usual) = (chip.InkUnder(_chips.Tone), _usualEnds[chip.Maker]);
        var (upright, turned) = _chips.Sizes.Poses.IsUpsideDown(pose)
            ? (asItLies.UpsideDown(), asItLies)
            : (asItLies, asItLies.UpsideDown());
        return new ChipViews(
            SideView.Of(upright, _scale),
            EndView.Of(upright, usual.Foot, _scale),
            SideView.Of(turned, _scale),
            EndView.Of(turned, usual.Head, _scale)
        );
    }

    /// <param name="own">The chips of one shredder.</param>
    private (float[] Foot, float[] Head) UsualEndsOf(int[] own)
    {
        Outline AsItLeans(int chip) =>
            _chips.Leanings[chip] < 0 ? _chips.Chips[chip].Outline.UpsideDown() : _chips.Chips[chip].Outline;
        var ofBasis = own[..Math.Max(1, own.Count(chip => chip < _chips.Roll.OfBasis))];
        var outlines = Array.ConvertAll(ofBasis.Evenly(MostEndsMeasured), AsItLeans);
        return (
            Teeth.UsualShape(outlines.Select(outline => outline.Foot)),
            Teeth.UsualShape(outlines.Select(outline => outline.UpsideDown().Foot))
        );
    }
}
