using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>Tries a mix on its first few hundred edges, to judge it or to weigh it.</summary>
internal static class MixTrials
{
    private const int BlocksSounded = 4;

    /// <summary>The partners whose spread a lead is held against.</summary>
    private const int Crowd = 8;

    /// <summary>One edge in so many counts as clear.</summary>
    private const int EdgesForOneClear = 5;

    /// <summary>The partners that a known join has to stand out from.</summary>
    private const int Rivals = 32;

    /// <summary>Looks for the neighbours of the edges.</summary>
    public static Sounding Sound(this TermMix mix)
    {
        var (scores, total) = (mix.NewScores(), mix.NewBlock());
        var edges = new List<(int First, int Second, double Lead)>();
        foreach (var block in BlocksOf(mix, BlocksSounded))
        {
            mix.ScoreAfresh(block.Key, scores);
            mix.Sum(scores, null, total);
            foreach (var first in block)
            {
                if (BestPartners(total, first).Take(Crowd).ToArray() is [var best, var next, .., var last])
                {
                    var column = first - block.Key;
                    var lead = total[best, column] - total[next, column];
                    var spread = total[next, column] - total[last, column];
                    edges.Add((first, best, lead / (lead + spread + 1)));
                }
            }
        }

        var count = (edges.Count + EdgesForOneClear - 1) / EdgesForOneClear;
        var clearest = edges.OrderByDescending(edge => edge.Lead).Take(count).ToArray();
        return new Sounding(
            clearest.Average(edge => (double?)edge.Lead),
            [.. clearest.Select(edge => (edge.First, edge.Second))]
        );
    }

    /// <summary>Weighs the terms anew by how well each one picks out the joins of a solution.</summary>
    /// <param name="successorOf">The image that follows an image there; 0 for none.</param>
    /// <param name="blocks">How many blocks of first images are looked at.</param>
    public static void Reweigh(this TermMix mix, Func<int, int> successorOf, int blocks)
    {
        var (scores, total, contests) = (mix.NewScores(), mix.NewBlock(), new List<float[][]>());
        foreach (var block in BlocksOf(mix, blocks))
        {
            mix.Score(block.Key, scores);
            mix.Sum(scores, null, total);
            foreach (var first in block.Where(first => successorOf(first) > 0))
            {
                float[] ScoresOf(int second) => Array.ConvertAll(scores, term => term[second, first - block.Key]);
                var successor = successorOf(first);
                var rivals = BestPartners(total, first).Take(Rivals + 1).Except([successor]);
                contests.Add([.. rivals.Prepend(successor).Select(ScoresOf)]);
            }
        }

        mix.Weigh(WeightFit.Fit(contests, mix.Weights));
    }

    /// <summary>The first images but blank, under the start of their block.</summary>
    private static IEnumerable<IGrouping<int, int>> BlocksOf(TermMix mix, int blocks) =>
        Enumerable
            .Range(1, Math.Min(mix.Images, blocks * ITerm.Block) - 1)
            .GroupBy(first => first - (first % ITerm.Block));

    private static IEnumerable<int> BestPartners(Matrix total, int first) =>
        Enumerable
            .Range(1, total.Rows - 1)
            .Where(second => second != first)
            .OrderByDescending(second => total[second, first % ITerm.Block]);
}
