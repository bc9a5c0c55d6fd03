namespace IslandGA.Core.Layouts;

/// <summary><paramref name="Other"/> lying on that side of <paramref name="Pose"/>.</summary>
/// <param name="Offset">
/// Between chips side by side: how many steps lower the other's centre lies. Otherwise zero.
/// </param>
internal readonly record struct Join(int Pose, Side Side, int Other, int Offset = 0)
{
    /// <summary>The same join as the other shred sees it.</summary>
    public Join Reversed => new(Other, Side.Opposite, Pose, -Offset);

    /// <summary>The same join, read to the right or downwards.</summary>
    public Join Forward => Side.IsForward ? this : Reversed;

    /// <summary>The same join after its page has been turned.</summary>
    public Join Turned(int turn, PoseSet poses) =>
        new(Pose ^ turn, poses.Turned(Side, turn), Other ^ turn, poses.SignY(turn) * Offset);

    /// <summary>Its two shreds, the same for every spelling.</summary>
    public (int Lower, int Higher) ShredsIn(PoseSet poses) =>
        (poses.ShredOf(Math.Min(Pose, Other)), poses.ShredOf(Math.Max(Pose, Other)));

    public bool Touches(IReadOnlySet<int> shreds, PoseSet poses) =>
        shreds.Contains(poses.ShredOf(Pose)) || shreds.Contains(poses.ShredOf(Other));

    public static HashSet<int> ShredsOf(IEnumerable<Join> joins, PoseSet poses) =>
        [.. joins.SelectMany(join => new[] { join.Pose, join.Other }).Select(poses.ShredOf)];

    /// <summary>The same join as either of its shreds sees it, when that lies in the given pose.</summary>
    public Join SeenFrom(int pose, PoseSet poses)
    {
        var join = poses.ShredOf(Pose) == poses.ShredOf(pose) ? this : Reversed;
        return join.Turned(poses.TurnOf(join.Pose ^ pose), poses);
    }

    /// <summary>The compiler's would print <see cref="Reversed"/>, and so never end.</summary>
    public override string ToString() => $"{Pose} {Side} {Other} at {Offset}";
}
