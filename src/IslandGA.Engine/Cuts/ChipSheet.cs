using IslandGA.Core.Chips.Composing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>A patch of chips, drawn level.</summary>
/// <param name="faces">Its front, and any back.</param>
/// <param name="paper">Null for a fragment, which is drawn no larger than it is.</param>
internal sealed class ChipSheet(ChipBag bag, ChipFace[] faces, PaperSize? paper) : ISheet
{
    /// <summary>The lines on fewer chips are too short to show their slant.</summary>
    private const int LeastLevelled = 12;

    /// <summary>The fragment that the others were placed by.</summary>
    private readonly int _largest = faces[0]
        .Stood.CountBy(chip => chip.Site.Fragment)
        .MaxBy(fragment => (fragment.Value, fragment.Key))
        .Key;

    public string Key => field ??= Digest.Of(WriteLooks);

    public bool IsFragment => paper is null;

    public int PlacedByLayout => faces[0].Found.Chips.Count(IsPlacedByLayout);

    public Layout Upright => field ??= LayoutOf(faces[0].Stood);

    public int QuartersOf(int side) => faces[side].Quarters;

    public DrawnPage Draw(int side)
    {
        var (chips, upright) = (faces[side].Stood, faces[side].Upright());
        var slant = chips.Length < LeastLevelled ? 0 : -Slant.Of(Grounds.GreyOf(upright.Picture));
        var size = paper?.Holding(upright.Picture) ?? default;
        var (picture, areas, positions) = PageFrame.Around(upright, slant, size, bag.Renderer.Ground);
        var spots = new Spot[chips.Length];
        for (int index = 0, row = 0; index < spots.Length; index++)
        {
            var (pose, site) = chips[index];
            row = index > 0 && site.Column == chips[index - 1].Site.Column ? row + 1 : 1;
            var place = new Place(side + 1, row, site.Column - chips[0].Site.Column + 1, bag.RotationOf(pose));
            spots[index] = new Spot(bag.ScanOf(pose), place, areas[index], positions[index])
            {
                Pose = pose,
                Slant = slant,
                IsPlacedByLayout = IsPlacedByLayout(chips[index]),
            };
        }

        return new DrawnPage(picture, spots);
    }

    private bool IsPlacedByLayout(SitedChip chip) => chip.Site.Fragment != _largest;

    private Layout LayoutOf(SitedChip[] chips) =>
        ChipArrangement.InReadingOrder(
            Array.ConvertAll(chips, chip => chip.Pose),
            Array.ConvertAll(chips, chip => chip.Site),
            bag.Poses
        );

    private void WriteLooks(BinaryWriter writer)
    {
        writer.Write(paper?.Short ?? 0);
        writer.Write(paper?.Long ?? 0);
        Array.ForEach(faces, face => writer.Write(face.Turn));
        foreach (var chip in faces[0].Found.Chips)
        {
            writer.Write(chip.Pose);
            writer.Write(chip.Site.Column);
            writer.Write(chip.Site.Y);
            writer.Write(IsPlacedByLayout(chip));
        }
    }
}
