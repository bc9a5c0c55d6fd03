using IslandGA.Core.Chips.Composing;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>One side of a sheet of chips, and how it has to be turned for its text to stand upright.</summary>
internal sealed class ChipFace
{
    private readonly ChipBag _bag;
    private readonly ChipRenderer _renderer;
    private readonly Patch _found;

    /// <param name="usual">The <see cref="Quarters"/> of the largest page, once those are known.</param>
    public ChipFace(ChipBag bag, ChipRenderer renderer, Patch found, int? usual)
    {
        (_bag, _renderer, _found) = (bag, renderer, found);
        var inked = found
            .Chips.Where(chip => bag.Chips.HasInk(bag.ScanOf(chip.Pose)))
            .Select(chip => bag.GreyChipIn(chip.Pose))
            .ToArray();
        Quarters =
            inked.Length < 2 && usual is { } known
                ? known
                : TextStance.Of(inked, bag.Set, usual, () => Grounds.GreyOf(Render().Picture));
    }

    /// <summary>The clockwise quarter turns that its text has made.</summary>
    public int Quarters { get; }

    public bool IsSideways => Quarters % 2 == 1;

    /// <summary>Chips that all lie one way up have no other pose.</summary>
    public bool TurnsPictureOnly => IsUpsideDown && !_bag.Poses.AnyOrientation;

    /// <summary>Its chips in reading order, in the poses that the results name.</summary>
    public SitedChip[] Stood =>
        TurnsPoses ? [.. Enumerable.Reverse(_found.Chips).Select(chip => chip.Turned(1, _bag.Poses))] : _found.Chips;

    /// <summary>
    /// After any quarter turn. Chips that all lie one way up are upright, unless their text runs along them.
    /// </summary>
    private bool IsUpsideDown => Quarters == 1 || (Quarters == 2 && _bag.Poses.AnyOrientation);

    private bool TurnsPoses => IsUpsideDown && _bag.Poses.AnyOrientation;

    /// <summary>With its areas and positions in the order of <see cref="Stood"/>.</summary>
    public ChipPicture Upright()
    {
        var level = IsSideways ? Render().QuarterTurned() : Render();
        var (picture, areas, positions) = IsUpsideDown ? level.UpsideDown() : level;
        return TurnsPoses
            ? new(picture, [.. Enumerable.Reverse(areas)], [.. Enumerable.Reverse(positions)])
            : new(picture, areas, positions);
    }

    private ChipPicture Render()
    {
        var width = _bag.WidthOf(_found.Chips[0].Pose);
        LaidChip Laid(SitedChip chip) =>
            new(_bag.ChipIn(chip.Pose), chip.Site.Column * width, chip.Site.Y * _bag.Sizes.Step);
        return _renderer.Render(Array.ConvertAll(_found.Chips, Laid));
    }
}
