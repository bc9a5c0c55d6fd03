namespace IslandGA.Core.Layouts;

/// <summary>
/// Numbers the ways in which shreds can lie. A pose is a shred's number followed by the bits of its turn: upside down,
/// and turned over. Turns combine by exclusive or, and apply to a whole fragment as they do to one shred.
/// </summary>
public readonly record struct PoseSet(int Shreds, bool AnyOrientation = false, bool TwoSided = false)
{
    /// <summary>What an empty cell holds, and what surrounds a page: the paper's virtual shred.</summary>
    public const int Blank = -1;

    public bool AnyOrientation { get; } = AnyOrientation;

    public bool TwoSided { get; } = TwoSided;

    /// <summary>The poses of one shred.</summary>
    public int Turns => 1 << TurnBits;

    public int Count => Shreds << TurnBits;

    private int TurnBits { get; } = (AnyOrientation ? 1 : 0) + (TwoSided ? 1 : 0);

    /// <summary>The pose, or blank, after a further turn.</summary>
    public static int Turned(int pose, int turn) => pose == Blank ? Blank : pose ^ turn;

    public int PoseOf(int shred, int turn = 0) => (shred << TurnBits) | turn;

    public int ShredOf(int pose) => pose >> TurnBits;

    /// <summary>Which image a pose shows, where each shred has one, or two in a row if it is two-sided.</summary>
    public int FaceOf(int pose) => TwoSided ? (2 * ShredOf(pose)) + (IsTurnedOver(pose) ? 1 : 0) : ShredOf(pose);

    /// <summary>The inverse of <see cref="FaceOf"/>.</summary>
    public int PoseShowing(int face, bool upsideDown) =>
        PoseOf(TwoSided ? face / 2 : face, TurnFor(upsideDown, turnedOver: TwoSided && face % 2 == 1));

    public int TurnOf(int pose) => pose & (Turns - 1);

    public int TurnFor(bool upsideDown, bool turnedOver) => (upsideDown ? 1 : 0) | (turnedOver ? Turns >> 1 : 0);

    /// <summary>Whether a turn, or a pose, stands on its head.</summary>
    public bool IsUpsideDown(int turn) => AnyOrientation && (turn & 1) != 0;

    /// <summary>Whether a turn, or a pose, shows the back.</summary>
    public bool IsTurnedOver(int turn) => TwoSided && (turn & (Turns >> 1)) != 0;

    /// <summary>-1 if the turn exchanges left and right, otherwise 1.</summary>
    public int SignX(int turn) => IsUpsideDown(turn) != IsTurnedOver(turn) ? -1 : 1;

    /// <summary>-1 if the turn exchanges top and bottom, otherwise 1.</summary>
    public int SignY(int turn) => IsUpsideDown(turn) ? -1 : 1;

    /// <summary>Where a side ends up after a turn.</summary>
    public Side Turned(Side side, int turn) =>
        turn == 0 || (side.Axis == Axis.Across ? SignX(turn) : SignY(turn)) > 0 ? side : side.Opposite;

    /// <summary>Numbers the edges, four for each shred, as on the shred that is not turned.</summary>
    internal int EdgeOf(int pose, Side side) => (ShredOf(pose) * 4) + (int)Turned(side, TurnOf(pose));
}
