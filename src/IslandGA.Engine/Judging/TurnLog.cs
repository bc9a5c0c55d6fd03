using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Store;

namespace IslandGA.Engine.Judging;

/// <summary>
/// Each time that an examiner has turned a page of a case. A turn is on the disk when its call returns.
/// </summary>
internal sealed class TurnLog
{
    public const string FileName = "turns.log";

    private readonly Journal<Turn> _journal;

    /// <param name="folder">Null to keep them in memory.</param>
    public TurnLog(OutputFolder? folder)
    {
        _journal = new Journal<Turn>(folder, FileName);
        foreach (var (index, turn) in _journal.Lines.Index())
        {
            if (turn.Degrees.Values.Any(degrees => degrees is not (0 or 90 or 180 or 270)))
            {
                throw _journal.Damaged(index, "It should have 0, 90, 180 or 270 degrees.");
            }

            Apply(turn);
        }
    }

    /// <summary>It is another object after each turn.</summary>
    public Bearings Bearings { get; private set; } = Bearings.None;

    /// <param name="degrees">As in <see cref="Cuts.Bearings"/>.</param>
    public void Record(IReadOnlyDictionary<string, int> degrees)
    {
        var turn = new Turn(PinsCsv.TextOf(DateTimeOffset.UtcNow), new(degrees));
        _journal.Append(turn);
        Apply(turn);
    }

    private void Apply(Turn turn) =>
        Bearings = new(turn.Degrees.UnionBy(Bearings.Degrees, entry => entry.Key).ToDictionary());

    /// <summary>A line of the file.</summary>
    private sealed record Turn(string Time, Dictionary<string, int> Degrees);
}
