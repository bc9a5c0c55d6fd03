using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>
/// The blades that slit a page into strips. Each wanders in a way of its own, and takes some paper with it.
/// </summary>
internal sealed class Blades(int strips, int width, Damage damage, Rng random)
{
    private readonly float[] _phases = [.. Enumerable.Range(0, strips + 1).Select(_ => random.Between(0, 100))];

    /// <summary>For a row of the page, where a strip starts and where it has ended.</summary>
    public (int Start, int End) EdgesOf(int strip, int y)
    {
        var inset = damage.Loss / 2;
        return (CutAt(strip, y) + inset, CutAt(strip + 1, y) + inset - damage.Loss);
    }

    private int CutAt(int blade, int y)
    {
        var (slow, quick) = (Math.Sin((y / 37.0) + _phases[blade]), Math.Sin((y / 11.0) + (2 * _phases[blade])));
        return (blade * width) + (int)Math.Round(damage.Tear * (slow + quick) / 2);
    }
}
