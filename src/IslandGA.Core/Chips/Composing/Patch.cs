using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Composing;

/// <summary>A chip among others. Its site has the number of the fragment that its joins hold it in.</summary>
internal readonly record struct SitedChip(int Pose, Site Site)
{
    public SitedChip Turned(int turn, PoseSet poses) =>
        new(Pose ^ turn, Site with { Column = poses.SignX(turn) * Site.Column, Y = poses.SignY(turn) * Site.Y });

    public SitedChip Moved(int columns, int steps) =>
        this with
        {
            Site = Site with { Column = Site.Column + columns, Y = Site.Y + steps },
        };
}

/// <summary>Where a chip starts and ends in its column.</summary>
internal readonly record struct Stretch(int Pose, int Top, int Bottom)
{
    public int Middle => (Top + Bottom) / 2;

    public Stretch Lowered(int steps) => new(Pose, Top + steps, Bottom + steps);
}

/// <summary>One fragment, or several that have been laid on one sheet. Its columns are counted from zero.</summary>
internal sealed class Patch
{
    private readonly ChipCosts _costs;
    private readonly Patch?[] _turned;

    public Patch(IReadOnlyCollection<SitedChip> chips, ChipCosts costs)
    {
        (_costs, _turned) = (costs, new Patch?[costs.Sizes.Poses.Turns]);
        var first = chips.Min(chip => chip.Site.Column);
        Chips = [.. chips.Select(chip => chip.Moved(-first, 0)).OrderBy(chip => (chip.Site.Column, chip.Site.Y))];
        var ofColumns = Chips.ToLookup(chip => chip.Site.Column, StretchOf);
        Columns = [.. Enumerable.Range(0, Chips[^1].Site.Column + 1).Select(column => ofColumns[column].ToArray())];
        Bulk = Chips.Aggregate(default(Bulk), (sum, chip) => sum + costs.BulkOf(chip.Pose, chip.Site.Y));
        Whole = Sizes.WholeOf(Chips.MaxBy(chip => Sizes.LengthOf(chip.Pose)).Pose);
        var all = Array.ConvertAll(Chips, StretchOf);

        var shortOnes = Array.FindAll(all, chip => Sizes.IsShort(chip.Pose));
        var (heads, feet) = (shortOnes.Count(IsAtTop), shortOnes.Count(IsAtBottom));
        var isOneRow = Bottom - Top < Whole.Pitch + Sizes.ToleranceOfKept;
        (Heads, Feet) = isOneRow ? (Math.Max(0, heads - feet), Math.Max(0, feet - heads)) : (heads, feet);
        Phases = Array.ConvertAll(Columns, PhaseOf);
    }

    /// <summary>Column by column, from the top.</summary>
    public SitedChip[] Chips { get; }

    /// <summary>Some may be empty.</summary>
    public Stretch[][] Columns { get; }

    /// <summary>For each column, a height at which the tooth has struck. Null for one that is empty.</summary>
    public int?[] Phases { get; }

    public Bulk Bulk { get; }

    public int Top => Bulk.Top;

    public int Bottom => Bulk.Bottom;

    /// <summary>The short chips that reach its top. Strips start in those, so that is the sheet's edge.</summary>
    public int Heads { get; }

    /// <summary>The same at its bottom.</summary>
    public int Feet { get; }

    /// <summary>That of its shredder.</summary>
    public WholeChip Whole { get; }

    private ChipSizes Sizes => _costs.Sizes;

    /// <summary>Empty beyond its sides.</summary>
    public Stretch[] this[int column] => (uint)column < Columns.Length ? Columns[column] : [];

    public Patch Turned(int turn) =>
        turn == 0 ? this : _turned[turn] ??= new([.. Chips.Select(chip => chip.Turned(turn, Sizes.Poses))], _costs);

    public Patch With(Patch guest, int column, int drop) =>
        new([.. Chips, .. guest.Chips.Select(chip => chip.Moved(column, drop))], _costs);

    private Stretch StretchOf(SitedChip chip)
    {
        var bulk = _costs.BulkOf(chip.Pose, chip.Site.Y);
        return new Stretch(chip.Pose, bulk.Top, bulk.Bottom);
    }

    private bool IsAtTop(Stretch chip) => chip.Top - Top <= Sizes.ToleranceOfKept;

    private bool IsAtBottom(Stretch chip) => Bottom - chip.Bottom <= Sizes.ToleranceOfKept;

    private int? PhaseOf(Stretch[] column) =>
        column switch
        {
            [] => null,
            [var only] => Heads > 0 && IsAtTop(only) ? only.Bottom : only.Top,
            _ => column[column.Length / 2].Top,
        };
}
