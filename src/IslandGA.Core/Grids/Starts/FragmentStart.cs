using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Grids.Merging;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids.Starts;

/// <summary>Merges single shreds into ever larger fragments, the surest joins first.</summary>
internal sealed class FragmentStart : IStart
{
    private readonly FragmentSet _fragments;
    private readonly FragmentMerger _merger;
    private readonly FragmentPacker _packer;

    public FragmentStart(Puzzle puzzle)
    {
        _fragments = new FragmentSet(puzzle.Poses);
        _merger = new FragmentMerger(puzzle, _fragments);
        _packer = new FragmentPacker(puzzle, _fragments);
    }

    public Layout Build(Rng random)
    {
        _fragments.Scatter();
        _merger.MergeAll(random);
        return _packer.Pack(random);
    }
}
