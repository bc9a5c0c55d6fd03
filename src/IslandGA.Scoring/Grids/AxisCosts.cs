using IslandGA.Core.Costs;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Grids;

/// <summary>Has all joins of one axis costed, block by block, and gathers them into a table.</summary>
/// <param name="holeShare">The chance that an empty cell is a lost shred. Ink may well run into one of those.</param>
internal sealed class AxisCosts(GridPairs pairs, float unit, float holeShare) : IWorkPlan
{
    private readonly JoinCostsBuilder _costs = new(pairs.Images - 1, unit);

    public ISharedWork Work => pairs;

    public int Blocks => (pairs.Images + ITerm.Block - 1) / ITerm.Block;

    public JoinCosts Build(IWorkforce workforce)
    {
        // A table with a row left out would be of no use, so an interrupt has to wait.
        workforce.Do(this, CancellationToken.None);
        return _costs.Build();
    }

    public byte[] OrderFor(int block) =>
        new RowsOrder(block * ITerm.Block, unit, holeShare, pairs.Weights, _costs.Bars).ToBytes();

    public void Take(int block, byte[] result)
    {
        using var reader = new BinaryReader(new MemoryStream(result));
        for (var first = (block * ITerm.Block) - 1; reader.BaseStream.Position < result.Length; first++)
        {
            _costs.AddJoins(first, reader.ReadList<CostedJoin>());
        }
    }
}
