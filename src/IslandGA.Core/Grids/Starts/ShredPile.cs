using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids.Starts;

/// <summary>The poses of the shreds not yet placed, in random order so that ties fall differently each time.</summary>
internal sealed class ShredPile(PoseSet poses)
{
    private readonly int[] _poses = new int[poses.Count];
    private readonly int[] _index = new int[poses.Count];
    private int _count;

    public int Shreds => _count / poses.Turns;

    public ReadOnlySpan<int> Poses => _poses.AsSpan(0, _count);

    public void Refill(Rng random)
    {
        for (_count = 0; _count < _poses.Length; _count++)
        {
            _poses[_count] = _count;
        }

        random.Shuffle(_poses.AsSpan());
        for (var index = 0; index < _count; index++)
        {
            _index[_poses[index]] = index;
        }
    }

    public bool Holds(int pose) => _index[pose] < _count;

    /// <summary>Takes the pose's shred off the pile, in all its poses.</summary>
    public void Take(int pose)
    {
        for (var turn = 0; turn < poses.Turns; turn++)
        {
            var last = _poses[--_count];
            _poses[_index[pose ^ turn]] = last;
            _index[last] = _index[pose ^ turn];
            _index[pose ^ turn] = _count;
        }
    }
}
