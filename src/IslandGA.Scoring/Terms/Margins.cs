using IslandGA.Core;
using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// The more bare paper lies behind an edge, the likelier it faces the margin. Without this, a page whose heading was
/// cut off in white paper fits together as well with the heading at the foot.
/// </summary>
internal sealed class Margins
{
    /// <summary>In nats. An edge with ink close behind it speaks slightly against the margin.</summary>
    private const float AtInk = -0.3f;

    private readonly (int Leading, int Trailing)[] _depths;
    private readonly float _usual;

    /// <param name="profiles">Each image's ink by column.</param>
    public Margins(IReadOnlyList<float[]> profiles)
    {
        static bool IsInk(float value) => value > InkProfile.Faint;
        _depths =
        [
            .. profiles.Select(profile =>
                Array.FindIndex(profile, IsInk) is >= 0 and var first
                    ? (first, profile.Length - 1 - Array.FindLastIndex(profile, IsInk))
                    : (profile.Length, profile.Length)
            ),
        ];
        var gaps = _depths.SelectMany(depth => new[] { depth.Leading, depth.Trailing }).Where(depth => depth > 0);
        _usual = gaps.Median() + 1;
    }

    private Margins((int Leading, int Trailing)[] depths, float usual) => (_depths, _usual) = (depths, usual);

    public static Margins Read(BinaryReader reader) => new(reader.ReadList<(int, int)>(), reader.ReadSingle());

    public void Write(BinaryWriter writer)
    {
        writer.WriteList<(int, int)>(_depths);
        writer.Write(_usual);
    }

    /// <summary>Whether both edges of a join are bare paper.</summary>
    public bool IsBareBetween(int first, int second) => _depths[first].Trailing > 0 && _depths[second].Leading > 0;

    /// <summary>The evidence for a join in which one of the images is the blank one, number 0.</summary>
    public float Of(int first, int second)
    {
        var depth = first == 0 ? _depths[second].Leading : _depths[first].Trailing;
        return first == second ? 0 : AtInk + MathF.Log(1 + (depth / _usual));
    }
}
