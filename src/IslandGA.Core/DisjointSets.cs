namespace IslandGA.Core;

/// <summary>Numbers in groups that can be united. A group is known by its lowest number.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];
    private readonly int[] _sizes = [.. Enumerable.Repeat(1, count)];

    public int LowestWith(int number)
    {
        while (_parents[number] != number)
        {
            _parents[number] = _parents[_parents[number]];
            number = _parents[number];
        }

        return number;
    }

    public int SizeWith(int number) => _sizes[LowestWith(number)];

    public void Unite(int one, int other)
    {
        (one, other) = (LowestWith(one), LowestWith(other));
        if (one != other)
        {
            var (lowest, higher) = (Math.Min(one, other), Math.Max(one, other));
            _parents[higher] = lowest;
            _sizes[lowest] += _sizes[higher];
        }
    }
}
