using IslandGA.Core.Chips.Composing;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>One side of a sheet of chips, and how it has to be turned for its text to stand upright.</summary>
internal sealed record ChipFace
{
    private readonly ChipBag _bag;

    /// <param name="usual">The <see cref="Stance"/> of the largest page, once that is known.</param>
    public ChipFace(ChipBag bag, Patch found, int? usual)
    {
        (_bag, Found) = (bag, found);
        var inked = found
            .Chips.Where(chip => bag.Chips.HasInk(bag.ScanOf(chip.Pose)))
            .Select(chip => bag.GreyChipIn(chip.Pose))
            .ToArray();
        Stance =
            inked.Length < 2 && usual is { } known
                ? known
                : TextStance.Of(inked, bag.Set, usual, isTurned =>
                    Grounds.GreyOf((isTurned ? Render().QuarterTurned() : Render()).Picture)
                );

        // Chips that all lie one way up are upright, unless their text runs along them.
        Turn = Stance == 2 && !bag.Poses.AnyOrientation ? 0 : (4 - Stance) % 4;
    }

    public Patch Found { get; }

    /// <summary>The clockwise quarter turns that its text has made.</summary>
    public int Stance { get; }

    /// <summary>Those that it is given, as it was found.</summary>
    public int Turn { get; private init; }

    public bool IsSideways => Turn % 2 == 1;

    /// <summary>What is left of its turn once its chips are <see cref="Stood"/>.</summary>
    public int Quarters => TurnsPoses ? Turn - 2 : Turn;

    /// <summary>Its chips in reading order, in the poses that the results name.</summary>
    public SitedChip[] Stood =>
        TurnsPoses ? [.. Enumerable.Reverse(Found.Chips).Select(chip => chip.Turned(1, _bag.Poses))] : Found.Chips;

    /// <summary>After any quarter turn.</summary>
    private bool IsUpsideDown => Turn >= 2;

    /// <summary>Chips that all lie one way up have no other pose.</summary>
    private bool TurnsPoses => IsUpsideDown && _bag.Poses.AnyOrientation;

    public ChipFace Under(Bearings bearings) =>
        this with
        {
            Turn = bearings.QuartersFor(Array.ConvertAll(Found.Chips, chip => chip.Pose), _bag) ?? Turn,
        };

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
        var width = _bag.WidthOf(Found.Chips[0].Pose);
        LaidChip Laid(SitedChip chip) =>
            new(_bag.ChipIn(chip.Pose), chip.Site.Column * width, chip.Site.Y * _bag.Sizes.Step);
        return _bag.Renderer.Render(Array.ConvertAll(Found.Chips, Laid));
    }
}
