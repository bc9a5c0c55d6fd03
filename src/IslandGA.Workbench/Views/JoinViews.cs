using IslandGA.Core.Layouts;
using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Files;
using IslandGA.Workbench.Asking;
using IslandGA.Workbench.Pictures;
using IslandGA.Workbench.Reviewing;

namespace IslandGA.Workbench.Views;

/// <summary>Joins, and what is asked and has been said about them, as the browser gets them.</summary>
internal sealed class JoinViews(ReviewState state)
{
    private readonly Proof _proof = state.Proof;
    private readonly VerdictIndex _verdicts = new(state.Verdicts, state.Proof.Edition.Solution.Puzzle.Judge);

    public static object Of(Answer answer)
    {
        var first = answer.Verdicts[0];
        return new
        {
            Numbers = answer.Verdicts.Select(logged => logged.Number),
            Ruling = Values.NameOf(first.Verdict.Ruling),
            Shred = PlainText.Of(first.Verdict.Join.Shred),
            Neighbours = answer.Verdicts.Select(logged => PlainText.Of(logged.Verdict.Join.Neighbour)),
            Time = first.Verdict.Time?.ToUnixTimeMilliseconds(),
            Source = first.Source == ReviewSession.Source ? null : PlainText.Of(first.Source),
            answer.IsInForce,
            Join = answer.Join is { } join ? JoinName.Of(join) : null,
        };
    }

    /// <summary>Each alternative has its stranger second, since that is the shred which keeping it moves.</summary>
    public object WithAlternatives(Join join) =>
        new
        {
            Quarters = QuartersFor(join),
            Join = Of(join),
            Alternatives = _proof
                .Edition.Solution.Puzzle.Judge.RivalsOf(join)
                .Select(rival => Of(rival.Pose == join.Pose ? rival : rival.Reversed)),
        };

    public object NextOn(Topic topic)
    {
        var (screen, left) = _proof.Agenda.Ask(topic, state.Verdicts);
        return new
        {
            left,
            Quarters = screen is null ? 0 : QuartersFor(screen.Candidates[0].Join),
            Candidates = (screen?.Candidates ?? []).Select(candidate => Of(candidate.Join, candidate.Question.Chance)),
        };
    }

    /// <summary>The larger fragment is the likelier to stand the right way up.</summary>
    private int QuartersFor(Join join) =>
        _proof.QuartersOf(
            _proof.Agenda.Settled.SizeWith(join.Other) > _proof.Agenda.Settled.SizeWith(join.Pose)
                ? join.Other
                : join.Pose
        );

    private object Of(Join join, double? chance = null)
    {
        int[] poses = [join.Pose, join.Other];
        var glimpse = new Glimpse(_proof.Bag, join);
        return new
        {
            Name = JoinName.Of(join),
            Side = (int)join.Side,
            Shreds = poses.Select(_proof.Poses.FaceOf),
            Names = poses.Select(pose => PlainText.Of(_proof.Bag.ScanOf(pose).Name)),
            Pages = poses.Select(pose => _proof.PageShowing(pose) + 1),
            chance,
            _proof.Find(join)?.Confidence,
            Ruling = _verdicts.On(join) is { } verdict ? Values.NameOf(verdict.Ruling) : null,
            Drawn = Shapes.Of(glimpse.Drawn),
            Least = Shapes.Of(glimpse.Least),
            Seam = Shapes.Of(glimpse.Seam),
        };
    }
}
