using IslandGA.Core.Layouts;
using IslandGA.Core.Review;

namespace IslandGA.Engine.Reviewing;

/// <summary>One open edge, and the best candidates for it.</summary>
/// <param name="Number">
/// A verdict names its screen, so that it can never fall on one that the examiner has not seen.
/// </param>
/// <param name="Candidates">All from the same pose and side. None when nothing is left to ask.</param>
internal sealed record Screen(int Number, Candidate[] Candidates)
{
    private const int MostCandidates = 4;

    /// <summary>A question that is worth less, such as one with a chance of 1 in 500, is not worth a look.</summary>
    private const double LeastWorth = 0.002;

    /// <summary>The edge is chosen among those of so many of the best questions.</summary>
    private const int Weighed = 40;

    /// <param name="wanted">
    /// The edge to show, if it has any candidates. Otherwise the one whose candidates are worth most.
    /// </param>
    public static Screen Of(int number, Question[] questions, Worktable table, (int Pose, Side Side)? wanted = null)
    {
        var poses = table.Poses;
        (int Pose, Side Side) EdgeOf(Join join) => EdgeIn(table.PoseOf(poses.ShredOf(join.Pose)), join);
        (int, Side) EdgeIn(int pose, Join join) => (pose, join.SeenFrom(pose, poses).Side);
        var worthy = Array.FindAll(questions, question => question.Worth >= LeastWorth);
        var ofEdges = worthy
            .SelectMany(question =>
                question.Joins.SelectMany(BothWays).Select(join => (Question: question, Join: join))
            )
            .ToLookup(asked => EdgeOf(asked.Join));
        (Question Question, Join Join)[] BestAt((int, Side) edge) =>
            [.. ofEdges[edge].DistinctBy(asked => asked.Question).Take(MostCandidates)];

        var edges = worthy.Take(Weighed).SelectMany(question => BothWays(question.Join)).Select(EdgeOf);
        var best = edges.OrderByDescending(edge => BestAt(edge).Sum(asked => asked.Question.Worth)).AsEnumerable();
        best = wanted is var (pose, side) ? best.Prepend(EdgeOf(new Join(pose, side, pose))) : best;
        foreach (var edge in best.Where(ofEdges.Contains))
        {
            Candidate CandidateOf((Question Question, Join Join) asked)
            {
                var join = asked.Join.SeenFrom(edge.Pose, poses);
                return new Candidate(join, asked.Question.Chance, table.Around(join));
            }

            return new Screen(
                number,
                [.. BestAt(edge).Select(CandidateOf).OrderByDescending(candidate => candidate.Chance)]
            );
        }

        return new Screen(number, []);
    }

    private static Join[] BothWays(Join join) => [join, join.Reversed];
}

/// <param name="Tiles">The shreds round the join as they would lie, with its first one at the origin.</param>
internal sealed record Candidate(Join Join, double Chance, Tile[] Tiles);
