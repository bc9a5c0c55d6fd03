using System.Collections.Concurrent;
using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// The weighted terms of one axis. Fine terms look at the pixels along the cut, coarse ones at the shreds as a whole.
/// They overlap in what they see, so each weighs less than one.
/// </summary>
/// <param name="shifts">
/// How far along the cut a neighbour may lie. Each pair is scored at the shift that suits it best.
/// </param>
internal sealed class TermMix(int images, int[] shifts, int stretches)
{
    /// <summary>How many pixels a part of an edge may lie off the shift of the whole.</summary>
    private const int Drift = 6;

    /// <summary>So many scores are kept from the first round, so that the second only has to weigh them anew.</summary>
    private const long MostKept = 64_000_000;

    /// <summary>Null on a node, whose results must depend on nothing but their orders.</summary>
    private ConcurrentDictionary<int, float[][]>? _kept = [];
    private List<(ITerm Term, bool IsCoarse, float Weight)> _terms = [];

    public int Images => images;

    public int[] Shifts => shifts;

    public float[] Weights => [.. _terms.Select(entry => entry.Weight)];

    public bool IsSendable => _terms.TrueForAll(entry => entry.Term is ISendableTerm);

    public static TermMix Read(BinaryReader reader)
    {
        var mix = new TermMix(reader.ReadInt32(), reader.ReadList<int>(), reader.ReadInt32()) { _kept = null };
        foreach (var isCoarse in reader.ReadList<bool>())
        {
            mix.Add(reader.ReadTerm(), isCoarse, weight: 0);
        }

        return mix;
    }

    /// <summary>All but the weights.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(images);
        writer.WriteList<int>(shifts);
        writer.Write(stretches);
        writer.WriteList<bool>([.. _terms.Select(entry => entry.IsCoarse)]);
        _terms.ForEach(entry => ((ISendableTerm)entry.Term).Write(writer));
    }

    public TermMix With(float[] weights) =>
        new(images, shifts, stretches)
        {
            _kept = _kept,
            _terms = [.. _terms.Zip(weights, (entry, weight) => entry with { Weight = weight })],
        };

    public void Add(ITerm term, bool isCoarse, float weight)
    {
        _terms.Add((term, isCoarse, weight));
        _kept?.Clear();
    }

    public void Weigh(ITerm term, float weight)
    {
        var index = _terms.FindIndex(entry => entry.Term == term);
        _terms[index] = _terms[index] with { Weight = weight };
    }

    public void Weigh(float[] weights) =>
        _terms = [.. _terms.Zip(weights, (entry, weight) => entry with { Weight = weight })];

    /// <summary>Room for one block of scores under every term.</summary>
    public Matrix[] NewScores() => [.. _terms.Select(_ => NewBlock())];

    public Matrix NewBlock() => new(images, ITerm.Block);

    /// <summary>Every term's scores for the block of first images that starts there.</summary>
    public void Score(int start, Matrix[] scores)
    {
        if (_kept?.GetValueOrDefault(start) is { } kept)
        {
            foreach (var (values, matrix) in kept.Zip(scores))
            {
                values.CopyTo(matrix.Values, 0);
            }

            return;
        }

        ScoreAfresh(start, scores);
        if (_kept is not null && (long)(start + ITerm.Block) * images * scores.Length <= MostKept)
        {
            _kept[start] = Array.ConvertAll(scores, matrix => matrix.Values.ToArray());
        }
    }

    /// <summary>The weighted sum of the coarse terms, of the fine ones, or with null of all.</summary>
    public void Sum(Matrix[] scores, bool? coarse, Matrix total)
    {
        Array.Clear(total.Values);
        foreach (
            var (term, score) in _terms.Zip(scores).Where(entry => coarse is null || entry.First.IsCoarse == coarse)
        )
        {
            TensorPrimitives.MultiplyAdd(score.Values, term.Weight, total.Values, total.Values);
        }
    }

    /// <summary>As <see cref="Score"/>, but it keeps nothing.</summary>
    public void ScoreAfresh(int start, Matrix[] scores)
    {
        var all = Enumerable.Range(0, scores.Length).ToArray();
        var chosen = ScoreAtBestShift(start, all, Stretch.Whole, null, scores);
        if (shifts.Length == 1 || stretches == 1)
        {
            return;
        }

        // Long strips stretch and bend, so the fine terms let each part of the edge find its own shift close by.
        var (fine, part) = (Array.FindAll(all, term => !_terms[term].IsCoarse), NewScores());
        Array.ForEach(fine, term => Array.Clear(scores[term].Values));
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            ScoreAtBestShift(start, fine, new Stretch(stretch, stretches), chosen, part);
            Array.ForEach(fine, term =>
                TensorPrimitives.Add(scores[term].Values, part[term].Values, scores[term].Values)
            );
        }
    }

    /// <summary>Returns each pair's best shift.</summary>
    /// <param name="near">If given, a shift for each pair that it must stay close to.</param>
    private int[] ScoreAtBestShift(int start, int[] terms, Stretch stretch, int[]? near, Matrix[] scores)
    {
        if (shifts.Length == 1)
        {
            Array.ForEach(terms, term => _terms[term].Term.Score(start, 0, stretch, scores[term]));
            return [];
        }

        var (trial, total, best, chosen) = (NewScores(), NewBlock(), NewBlock().Values, new int[images * ITerm.Block]);
        Array.Fill(best, float.NegativeInfinity);
        foreach (var shift in shifts)
        {
            Array.ForEach(terms, term => _terms[term].Term.Score(start, shift, stretch, trial[term]));
            Sum(trial, null, total);
            for (var pair = 0; pair < best.Length; pair++)
            {
                if (total.Values[pair] > best[pair] && (near is null || Math.Abs(near[pair] - shift) <= Drift))
                {
                    (best[pair], chosen[pair]) = (total.Values[pair], shift);
                    foreach (var term in terms)
                    {
                        scores[term].Values[pair] = trial[term].Values[pair];
                    }
                }
            }
        }

        return chosen;
    }
}
