using IslandGA.Core;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Networks;

namespace IslandGA.Training.Chips;

/// <summary>Works out how some hearings would have the referee change. It serves one thread.</summary>
internal sealed class RefereeTrainer(Tower[] towers)
{
    /// <summary>Smaller errors would be denormal numbers, which are slow.</summary>
    private const float MostLogOdds = 25;

    private readonly Referee _referee = new(towers);
    private Matrix[] _ofReading = [];

    /// <summary>
    /// Adds to the towers' gradients, and returns how many nats of loss a join has more than without them.
    /// </summary>
    public float Backpropagate(Hearing[] hearings)
    {
        var corrections = _referee.CorrectionsOf(Array.ConvertAll(hearings, hearing => hearing.Meeting));
        var (ofJudging, loss) = (towers[1].NewActivations(hearings.Length), 0.0);
        foreach (var (index, hearing) in hearings.Index())
        {
            var error = ErrorOf(hearing, corrections[index]);
            ofJudging[^1][index, 0] = (float)error;
            loss += Math.Log((1 - Math.Abs(ErrorOf(hearing, 0))) / (1 - Math.Abs(error)));
        }

        towers[1].Backward(_referee.Activations[1], ofJudging, toInput: true);
        _ofReading = towers[0].Resized(_ofReading, _referee.Activations[0][0].Rows);
        Array.Clear(_ofReading[^1].Values);
        for (var index = 0; index < hearings.Length; index++)
        {
            Spread(
                ofJudging[0].Row(index),
                _referee.RowsOf(index, _referee.Activations[0][^1]),
                _referee.RowsOf(index, _ofReading[^1])
            );
        }

        towers[0].Backward(_referee.Activations[0], _ofReading);
        return (float)loss / hearings.Length;
    }

    private static double ErrorOf(Hearing hearing, float correction)
    {
        var logOdds = Math.Clamp(hearing.Meeting.Nats + correction - hearing.Prior, -MostLogOdds, MostLogOdds);
        return Statistics.ChanceOf(logOdds) - (hearing.IsTrue ? 1 : 0);
    }

    /// <summary>Each row that has added to a sum gets that sum's gradient.</summary>
    private static void Spread(ReadOnlySpan<float> ofSums, Matrix features, Matrix gradients)
    {
        for (var row = 0; row < features.Rows; row++)
        {
            var found = features.Row(row);
            var blamed = gradients.Row(row);
            for (var feature = 0; feature < found.Length; feature++)
            {
                blamed[feature] = found[feature] > 0 ? Referee.ShareOfRow * ofSums[feature] : 0;
            }
        }
    }
}
