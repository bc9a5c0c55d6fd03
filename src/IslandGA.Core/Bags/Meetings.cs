namespace IslandGA.Core.Bags;

/// <summary>Which shreds of a bag have been searched together in this pass, and what has come of it.</summary>
internal sealed class Meetings(int shreds)
{
    /// <summary>After so many focuses in a row without a gain, a piece's wishes are taken to be idle.</summary>
    private const int MostBarren = 3;

    /// <summary>
    /// A gain for this share of a focus's shreds changes its pieces so much that they may meet the others again.
    /// </summary>
    private const double Upheaval = 0.1;

    /// <summary>For each shred, the numbers of the focuses that it has been searched in.</summary>
    private readonly List<int>[] _focuses = [.. Enumerable.Range(0, shreds).Select(_ => new List<int>())];

    /// <summary>For each shred, how many of its last focuses have gained nothing.</summary>
    private readonly int[] _barren = new int[shreds];

    /// <summary>The shreds of the focuses that have gained.</summary>
    private readonly HashSet<int> _gainers = [];
    private int _count;

    /// <param name="gains">How many times the least gain that counts the focus has made.</param>
    public void Note(int[] searched, long gains)
    {
        _count++;
        _gainers.UnionWith(gains > 0 ? searched : []);
        foreach (var shred in searched)
        {
            if (gains > Upheaval * searched.Length)
            {
                _focuses[shred].Clear();
            }

            _focuses[shred].Add(_count);
            _barren[shred] = gains > 0 ? 0 : _barren[shred] + 1;
        }
    }

    public bool HaveMet(int shred, int other) => _focuses[shred].Exists(_focuses[other].Contains);

    public int CountOf(Piece piece) => _focuses[piece.Shreds.FirstOrDefault()].Count;

    public bool HasGained(Piece piece) => Array.Exists(piece.Shreds, _gainers.Contains);

    public bool IsBarren(Piece piece) => Array.TrueForAll(piece.Shreds, shred => _barren[shred] >= MostBarren);

    /// <summary>All shreds may meet again. Those of the reopened pieces may also ask for others again.</summary>
    public void StartPass(IEnumerable<Piece> reopened)
    {
        foreach (var shred in reopened.SelectMany(piece => piece.Shreds))
        {
            _barren[shred] = 0;
        }

        Array.ForEach(_focuses, focuses => focuses.Clear());
        _gainers.Clear();
    }
}
