namespace IslandGA.Core.Layouts;

/// <summary>The direction of a join: from left to right, or from top to bottom.</summary>
public enum Axis
{
    Across,
    Down,
}

/// <summary>
/// An edge of a cell. The low bit is the <see cref="Axis"/>; the high bit is set where the neighbour comes first.
/// </summary>
public enum Side
{
    Right,
    Bottom,
    Left,
    Top,
}

public static class Sides
{
    public static ReadOnlySpan<Side> All => [Side.Right, Side.Bottom, Side.Left, Side.Top];

    /// <summary>The sides that meet every join of a layout exactly once.</summary>
    public static ReadOnlySpan<Side> Forward => [Side.Right, Side.Bottom];

    extension(Side side)
    {
        public Side Opposite => (Side)((int)side ^ 2);

        public Axis Axis => (Axis)((int)side & 1);

        public bool IsForward => side < Side.Left;

        public int StepX =>
            side switch
            {
                Side.Right => 1,
                Side.Left => -1,
                _ => 0,
            };

        public int StepY =>
            side switch
            {
                Side.Bottom => 1,
                Side.Top => -1,
                _ => 0,
            };
    }
}
