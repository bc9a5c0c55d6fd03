namespace IslandGA.Core.Archive.Keys;

/// <summary>Follows the key of chips, in which any unused chip and any move take turns.</summary>
internal sealed class ChipCursor(KeySpace space) : IKeyCursor
{
    private readonly bool[] _isUsed = new bool[space.Poses.Shreds];
    private int _chipsLeft = space.Poses.Shreds;

    public bool ExpectsMove { get; private set; }

    public bool IsAtEnd => _chipsLeft == 0;

    public int Choices => ExpectsMove ? ChipSpelling.Moves : _chipsLeft * space.Poses.Turns;

    public bool Allows(int symbol)
    {
        if (IsAtEnd)
        {
            return false;
        }

        return ExpectsMove
            ? symbol >= ChipSpelling.FirstMove(space) && symbol < space.Symbols
            : space.IsPose(symbol) && !_isUsed[ChipOf(symbol)];
    }

    public void Advance(int symbol)
    {
        if (!ExpectsMove)
        {
            _isUsed[ChipOf(symbol)] = true;
            _chipsLeft--;
        }

        ExpectsMove = !ExpectsMove;
    }

    public int ChipOf(int symbol) => space.Poses.ShredOf(symbol - KeySpace.FirstPose);
}
