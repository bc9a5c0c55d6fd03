using IslandGA.Core.Chips.Growing;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Edges;

namespace IslandGA.Engine.Cuts;

/// <summary>
/// What the rounds of a bag have come to. A later run goes on from it, with the same chips or with more.
/// </summary>
internal sealed record SackState(RollMark Roll, Grown Grown) : IKept<SackState>
{
    private const string Key = "state";

    /// <summary>Null until a lesson has gained.</summary>
    public ChipNetworks? Learned { get; init; }

    /// <summary>Null until they have been gauged.</summary>
    public float[]? Kinships { get; init; }

    /// <summary>The sure joins at the time of the last lesson.</summary>
    public int JoinsTaught { get; init; }

    public bool IsFinished { get; init; }

    public ChipNetworks Networks => Learned ?? ChipNetworks.Shipped;

    public static SackState In(IStage stage, Roll roll) =>
        stage.Find<SackState>(Key) is { } earlier && roll.Continues(earlier.Roll)
            ? earlier with
            {
                Roll = roll.Mark,
                IsFinished = earlier.IsFinished && earlier.Roll == roll.Mark,
            }
            : new SackState(roll.Mark, Grown.Nothing);

    public static SackState Read(BinaryReader reader) =>
        new(RollMark.Read(reader), Grown.Read(reader))
        {
            Learned = reader.ReadBoolean() ? ChipNetworks.Read(reader) : null,
            Kinships = reader.ReadList<float>(),
            JoinsTaught = reader.ReadInt32(),
            IsFinished = reader.ReadBoolean(),
        };

    /// <summary>Earlier states stay until the last, so that a crash always leaves one.</summary>
    public void KeepIn(IStage stage)
    {
        if (IsFinished)
        {
            stage.Clear();
        }

        stage.Add(Key, this);
    }

    public void Write(BinaryWriter writer)
    {
        Roll.Write(writer);
        Grown.Write(writer);
        writer.Write(Learned is not null);
        Learned?.Write(writer);
        writer.WriteList<float>(Kinships);
        writer.Write(JoinsTaught);
        writer.Write(IsFinished);
    }
}
