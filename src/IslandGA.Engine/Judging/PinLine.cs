using IslandGA.Engine.Files;

namespace IslandGA.Engine.Judging;

/// <summary>A verdict as verdicts.log and repeat.json spell it.</summary>
internal sealed record PinLine(
    int Number,
    string Source,
    string Pin,
    string Shred,
    string Side,
    string Neighbour,
    int Rotation,
    int NeighbourRotation,
    string Pixels,
    string NeighbourPixels,
    string Time,
    double? Offset = null
)
{
    public static PinLine Of(int number, string source, NamedVerdict verdict) =>
        new(
            number,
            source,
            Values.NameOf(verdict.Ruling),
            verdict.Join.Shred,
            JoinsCsv.NameOf(verdict.Join.Side),
            verdict.Join.Neighbour,
            verdict.Join.Rotation,
            verdict.Join.NeighbourRotation,
            verdict.Pixels,
            verdict.NeighbourPixels,
            PinsCsv.TextOf(verdict.Time),
            verdict.Join.Offset
        );

    /// <exception cref="FormatException">Its pin or its side is none.</exception>
    public NamedVerdict AsVerdict()
    {
        var join = new NamedJoin(Shred, JoinsCsv.SideNamed(Side), Neighbour)
        {
            Rotation = Rotation,
            NeighbourRotation = NeighbourRotation,
            Offset = Offset,
        };
        return new NamedVerdict(join, PinsCsv.RulingNamed(Pin), PinsCsv.TimeOf(Time))
        {
            Pixels = Pixels,
            NeighbourPixels = NeighbourPixels,
        };
    }
}
