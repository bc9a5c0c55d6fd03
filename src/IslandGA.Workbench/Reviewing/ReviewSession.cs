using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;

namespace IslandGA.Workbench.Reviewing;

/// <summary>
/// What an examiner can do to a case. It is on disk before anything follows from it. Any thread may call.
/// </summary>
internal sealed class ReviewSession(Proof first, Docket docket, TurnLog turns)
{
    public const string Source = "review";

    private readonly Lock _gate = new();
    private readonly Bag _bag = first.Bag;
    private readonly IJudge _judge = first.Edition.Solution.Unpinned.Judge;
    private readonly SolvePlan _plan = first.Bag.Completed(first.Edition.Plan, first.Edition.Solution.Puzzle);

    public ReviewState State { get; private set; } = new(first, docket.Verdicts, turns.Bearings);

    /// <summary>Those of the page that the examiner last looked at.</summary>
    public int[] PosesInHand { get; set; } = [];

    /// <summary>The latest first.</summary>
    public Answer[] Answers()
    {
        lock (_gate)
        {
            return Answer.AllIn(docket);
        }
    }

    /// <summary>Saying the same again changes nothing. Saying the opposite takes the earlier verdict back.</summary>
    public void Rule(Ruling ruling, Join[] joins) =>
        Change(() =>
        {
            IEnumerable<Verdict> EarlierOn(Join join) =>
                docket.Verdicts.All.Where(verdict => _judge.Covers(verdict, join));
            bool Settles(Verdict earlier) => earlier.Ruling == ruling || ruling == Ruling.Skip;
            var (fresh, time) = (Array.FindAll(joins, join => !EarlierOn(join).Any(Settles)), NextTime());
            if (fresh.Length > 0)
            {
                int[] overruled = [.. fresh.SelectMany(EarlierOn).Select(verdict => verdict.Number)];
                docket.Give(Array.ConvertAll(fresh, join => new Verdict(join, ruling, time)), overruled, Source, _plan);
            }
        });

    public void TakeBack(int[] numbers) => Change(() => docket.TakeBack(Among(numbers, inForce: true), Source));

    public void Restore(int[] numbers) => Change(() => docket.Restore(Among(numbers, inForce: false), Source, _plan));

    /// <summary>
    /// Gives the page that shows a pose a quarter turn clockwise, on top of any that it is still to get.
    /// </summary>
    public void Turn(int pose) =>
        Change(() =>
        {
            var index = State.Proof.PageShowing(pose) ?? throw new InputException("That shred lies on no page.");
            var page = State.Proof.Edition.Pages[index];
            var poses = Array.ConvertAll(page.File.Spots, spot => spot.Pose);
            var quarters = (turns.Bearings.QuartersFor(poses, _bag) ?? page.Quarters) + 1;
            var degrees = poses.Select(own =>
                (_bag.ScanOf(own).Look, Degrees: (_bag.RotationOf(own) + (90 * quarters)) % 360)
            );
            turns.Record(degrees.DistinctBy(shred => shred.Look).ToDictionary());
        });

    /// <summary>Takes no more verdicts, if the examiner has seen the pages that they make.</summary>
    /// <param name="seen">The number of a proof.</param>
    public void Finish(int seen)
    {
        lock (_gate)
        {
            if (!State.IsUpToDate || seen != State.Proof.Number)
            {
                throw new InputException(
                    State.Trouble ?? "The pages are still taking in your last answer. Look at them, and then finish."
                );
            }

            Close();
        }
    }

    public void Close() => Replace(state => state with { IsClosed = true });

    public void Show(Proof proof) => Replace(state => state with { Proof = proof });

    public void NoteTrouble(string trouble, Verdicts under) =>
        Replace(state => state with { Trouble = state.Verdicts == under ? trouble : null });

    public void End(Ending ending) => Replace(state => state with { IsClosed = true, Ending = ending });

    private int[] Among(int[] numbers, bool inForce) =>
        [
            .. from entry in docket.History
            where numbers.Contains(entry.Logged.Number) && (entry.Logged.TakenBack is null) == inForce
            select entry.Logged.Number,
        ];

    private void Change(Action change) =>
        Replace(state =>
        {
            if (state.IsClosed)
            {
                throw new InputException("The review has ended, so that was not recorded.");
            }

            change();
            return state with { Verdicts = docket.Verdicts, Bearings = turns.Bearings, Trouble = null };
        });

    private void Replace(Func<ReviewState, ReviewState> next)
    {
        lock (_gate)
        {
            var earlier = State;
            State = next(earlier) with { Revision = earlier.Revision + 1, Replaced = ReviewState.NewSignal() };
            earlier.Replaced.SetResult();
        }
    }

    /// <summary>
    /// Verdicts that were given together share their time, and no others do. The file holds milliseconds.
    /// </summary>
    private DateTimeOffset NextTime()
    {
        var last = docket.History.Select(entry => entry.Logged.Verdict.Time).LastOrDefault()?.ToUnixTimeMilliseconds();
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        return DateTimeOffset.FromUnixTimeMilliseconds(now == last ? now + 1 : now);
    }
}
