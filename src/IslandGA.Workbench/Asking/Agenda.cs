using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Results;
using IslandGA.Workbench.Pictures;

namespace IslandGA.Workbench.Asking;

/// <param name="Join">As it is shown. A verdict on it answers the question.</param>
internal sealed record Candidate(Join Join, Question Question);

/// <summary>One open edge, and its best candidates. All their joins start from the same pose and side.</summary>
internal sealed record Screen(Candidate[] Candidates);

/// <summary>What is to be asked about an edition. Any thread may ask.</summary>
internal sealed class Agenda
{
    private const int MostCandidates = 4;

    /// <summary>A candidate with less than this share of what its edge has to be worth is left out.</summary>
    private const double LeastShare = 0.1;

    private readonly Edition _edition;
    private readonly Legibility _legibility;
    private readonly Questionnaire _questionnaire;
    private readonly Dictionary<string, Screen[]> _ofTopics = [];

    public Agenda(Edition edition, Legibility legibility)
    {
        (_edition, _legibility) = (edition, legibility);
        _questionnaire = new Questionnaire(edition.Solution.Puzzle.Judge, edition.Solution.Verdicts, edition.Joins);
        Settled = new Fragments(edition.Bag, [.. _questionnaire.Settled]);
    }

    /// <summary>Of the kept joins and the sure ones.</summary>
    public Fragments Settled { get; }

    private PoseSet Poses => _edition.Bag.Poses;

    /// <summary>
    /// The next edition takes a while, and the examiner need not wait for it: what later verdicts have answered is left
    /// out, and what they may have answered is put off.
    /// </summary>
    /// <returns>Null if there is nothing to ask just now; and how many edges are left.</returns>
    public (Screen? Next, int Left) Ask(Topic topic, Verdicts now)
    {
        Verdict[] since = [.. now.All.Except(_edition.Solution.Verdicts.All)];
        var answers = new VerdictIndex(new Verdicts(since), _edition.Solution.Puzzle.Judge);
        bool IsAnswered(Candidate candidate) => candidate.Question.Joins.Any(join => answers.On(join) is not null);
        var placed = since
            .Where(verdict => verdict.Ruling == Ruling.Keep)
            .SelectMany(verdict => SmallerOf(verdict.Join))
            .ToHashSet();
        bool IsInDoubt(Candidate candidate) =>
            placed.Contains(Settled.NameWith(candidate.Join.Pose))
            || placed.Contains(Settled.NameWith(candidate.Join.Other));

        var open = Array.FindAll(ScreensOn(topic), screen => !screen.Candidates.Any(IsAnswered));
        var waits = topic.IsOnePlace && placed.Count > 0;
        return (waits ? null : Array.Find(open, screen => !screen.Candidates.Any(IsInDoubt)), open.Length);
    }

    /// <summary>The most helpful first. No question is on two of them.</summary>
    public Screen[] ScreensOn(Topic topic)
    {
        lock (_ofTopics)
        {
            return _ofTopics.TryGetValue(topic.Name, out var known)
                ? known
                : _ofTopics[topic.Name] = [.. NewScreens(topic)];
        }
    }

    private static Join[] BothWays(Join join) => [join, join.Reversed];

    /// <summary>The name of the fragment that a join places, unless both its shreds are in one.</summary>
    private int[] SmallerOf(Join join) =>
        Settled.NameWith(join.Pose) == Settled.NameWith(join.Other)
            ? []
            : [Settled.NameWith(Settled.SizeWith(join.Pose) < Settled.SizeWith(join.Other) ? join.Pose : join.Other)];

    private IEnumerable<Screen> NewScreens(Topic topic)
    {
        var shown = topic.Edges.ToDictionary(edge => Poses.EdgeOf(edge.Pose, edge.Side), edge => edge.Pose);
        var questions = _questionnaire.About(shown.Values.Select(Poses.ShredOf).ToHashSet());
        var candidates =
            from question in questions.TakeWhile(question => question.Worth >= LeastShare * topic.LeastWorth)
            from asked in question.Joins.SelectMany(BothWays)
            let edge = Poses.EdgeOf(asked.Pose, asked.Side)
            where shown.ContainsKey(edge)
            let seen = asked.SeenFrom(shown[edge], Poses)
            where _legibility.CanJudge(seen)
            group new Candidate(seen, question) by edge;

        var taken = new HashSet<Question>();
        Candidate[] BestOf(IEnumerable<Candidate> ofEdge) =>
            [
                .. ofEdge
                    .DistinctBy(one => one.Question)
                    .Where(one => !taken.Contains(one.Question))
                    .Take(MostCandidates),
            ];
        static double WorthOf(Candidate[] some) => some.Sum(candidate => candidate.Question.Worth);
        foreach (var best in candidates.OrderByDescending(ofEdge => WorthOf(BestOf(ofEdge))).ToArray().Select(BestOf))
        {
            if (WorthOf(best) >= topic.LeastWorth)
            {
                taken.UnionWith(best.Select(candidate => candidate.Question));
                yield return new Screen([.. best.OrderByDescending(candidate => candidate.Question.Chance)]);
            }
        }
    }
}
