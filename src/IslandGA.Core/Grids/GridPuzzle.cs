using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;

namespace IslandGA.Core.Grids;

/// <summary>Shreds that lie in rows and columns. Strips are a grid of one row.</summary>
internal sealed class GridPuzzle(Puzzle grid) : IPuzzle
{
    public Puzzle Grid => grid;

    public IBreeding Breeding { get; } = new GridBreeding(grid);

    public IJudge Judge { get; } = new GridJudge(grid);

    public bool IsBag => grid.IsBag;

    public bool Mends => false;

    public IDivision NewDivision() => new GridDivision(grid);

    public IPuzzle With(IReadOnlyList<Pin> pins) => new GridPuzzle(new Puzzle(grid.Table.With(pins), grid.Format));

    public Layout? Honour(Layout? layout, IReadOnlyList<Pin> pins) =>
        PinSetter.Honour(layout ?? Layout.InOrder(grid.Format, grid.Poses), pins, grid.Poses);

    public byte[] Pack(Layout layout) => Packing.Pack(layout, grid.Poses);

    public Layout? Unpack(ReadOnlySpan<byte> bytes) => Packing.UnpackLayout(bytes, grid.Format, grid.Poses);

    public void Write(BinaryWriter writer) => grid.Table.Write(writer);
}
