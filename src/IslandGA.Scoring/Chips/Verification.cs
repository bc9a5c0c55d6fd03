using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// The stage in which the referee corrects the best joins. It sees none that it has seen in an earlier run.
/// </summary>
internal sealed class Verification(DescribedChips chips, Roll roll, Stages stages)
{
    /// <summary>So many joins at a time keep its numbers in the cache.</summary>
    private const int Batch = 16;

    /// <summary>So many, which take a second or two, are kept together.</summary>
    private const int Slice = 20_000;

    private readonly ChipEvidence _evidence = new(chips.Faces);
    private readonly IStage _stage = stages.Open("corrections");
    private readonly Dictionary<Join, int> _gains = [];
    private int _slices;

    /// <summary>The table with the referee's corrections.</summary>
    public ChipTable Refereed()
    {
        Recall();
        var contenders = chips.Contenders();
        Hear(Array.FindAll(contenders, join => !_gains.ContainsKey(join)));
        return chips.Table with
        {
            Corrections = Array.ConvertAll(contenders, join => new Correction(join, _gains[join])),
        };
    }

    private static int GainOf(float nats) =>
        (int)Math.Clamp(nats * ChipTable.Unit, -Correction.MostGain, Correction.MostGain);

    private void Recall()
    {
        while (_stage.Find<RolledList<Correction>>($"{_slices}") is { } slice)
        {
            if (!roll.Continues(slice.Roll))
            {
                _stage.Clear();
                _gains.Clear();
                _slices = 0;
                return;
            }

            Note(slice.Items);
        }
    }

    private void Hear(Join[] joins)
    {
        if (joins.Length == 0)
        {
            return;
        }

        stages.Headway.Expect(joins.Chunk(Batch).Count());
        var towers = Referee.Shipped();
        using var referees = new ThreadLocal<Referee>(() => new Referee(towers));
        IEnumerable<Correction> Judged(Join[] batch)
        {
            var meetings = batch.SelectMany(chips.SidesOf).Select(side => chips.MeetingOf(side, _evidence));
            var nats = referees.Value!.CorrectionsOf([.. meetings]);
            return batch.Zip(nats.Chunk(nats.Length / batch.Length), (join, sides) =>
                new Correction(join, GainOf(sides.Sum()))
            );
        }

        foreach (var slice in joins.Chunk(Slice))
        {
            Correction[] corrections = [.. stages.Through([.. slice.Chunk(Batch)], Judged).SelectMany(some => some)];
            _stage.Add($"{_slices}", new RolledList<Correction>(roll.Mark, corrections));
            Note(corrections);
        }
    }

    private void Note(Correction[] slice)
    {
        Array.ForEach(slice, correction => _gains[correction.Join] = correction.Gain);
        _slices++;
    }
}
