using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;
using IslandGA.Imaging;

namespace IslandGA.Workbench.Reviewing;

/// <summary>
/// Brings the pages in line with the examiner, whenever they are behind. Nothing else ever changes them.
/// </summary>
internal sealed class Reviser(ReviewSession session, Task<Driver> driver, CheckpointSaver saver)
{
    /// <summary>The next question and its pictures get the cores first.</summary>
    private static readonly TimeSpan Deference = TimeSpan.FromSeconds(0.25);

    /// <summary>The islands get no longer to find what else a correction sets right.</summary>
    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(1);

    /// <summary>So many answers can be taken back to the very pages that were there before them.</summary>
    private const int MostUndone = 10;

    private readonly string _job = JobName.New();

    /// <summary>The latest first.</summary>
    private List<Edition> _earlier = [];
    private int _round;

    /// <returns>The pages once the session is closed. They honour every verdict.</returns>
    public async Task<Edition> RunAsync()
    {
        while (session.State is { IsClosed: false } state)
        {
            if (state.IsUpToDate || state.Trouble is not null)
            {
                await state.Replaced.Task;
                continue;
            }

            await Task.Delay(Deference);
            await CatchUpAsync(session.State);
        }

        return session.State.IsUpToDate ? session.State.Proof.Edition : await RevisedAsync(session.State);
    }

    private async Task CatchUpAsync(ReviewState state)
    {
        try
        {
            var proof = state.Proof.Next(await RevisedAsync(state));
            saver.Offer(proof.Edition.Solution);

            // Meanwhile, the earlier questions are still there to answer.
            if (proof.PageWithMost(session.PosesInHand) is { } inHand)
            {
                proof.Prepare(inHand);
            }

            session.Show(proof);
        }
        catch (InputException noRoom)
        {
            session.NoteTrouble(noRoom.Message, state.Verdicts);
        }
    }

    private async Task<Edition> RevisedAsync(ReviewState state)
    {
        var (edition, verdicts) = (state.Proof.Edition, state.Verdicts);
        Edition Unmoved(Edition pages) =>
            pages.Revised(pages.Solution with { Verdicts = verdicts }, new HashSet<int>(), state.Bearings);
        var given = PinsOnlyIn(verdicts, edition.Solution.Verdicts);
        var takenBack = PinsOnlyIn(edition.Solution.Verdicts, verdicts);
        if (given.Length + takenBack.Length == 0)
        {
            return Unmoved(edition);
        }

        if (_earlier.Find(earlier => earlier.Solution.Verdicts.Pins.SequenceEqual(verdicts.Pins)) is { } undone)
        {
            _earlier = [edition, .. _earlier.Except([undone])];
            return Unmoved(undone);
        }

        _earlier = [edition, .. _earlier.Take(MostUndone - 1)];
        return await CorrectedAsync(state, given, takenBack);
    }

    private async Task<Edition> CorrectedAsync(ReviewState state, Join[] given, Join[] takenBack)
    {
        var (proof, edition, verdicts) = (state.Proof, state.Proof.Edition, state.Verdicts);
        var solution = edition.Solution with { Verdicts = verdicts };
        var pinned = solution.Unpinned.With(verdicts.Pins);
        var shreds = given
            .Concat(takenBack)
            .SelectMany(join => new[] { join.Pose, join.Other })
            .SelectMany(pose => ShredsWith(pose, proof));
        var work = Workpiece.Of(pinned, edition.Composed.AsShown(solution.Draft), verdicts.Pins, [.. shreds]);
        var start = work.Puzzle.Honour(work.Layout, work.Pins)
            ?? throw new InputException("No way was found to lay all shreds as your answers have them. Take one back.");

        // A search may change any doubtful place, so it only runs where it must. A pin that the layout has honoured all
        // along makes no other layout better.
        var isUpset = !work.Puzzle.Mends && !start.Cells.SequenceEqual(work.Layout.Cells);
        var found = isUpset || takenBack.Length > 0 ? await SearchAsync(work, start, edition) : start;
        solution = solution with { Puzzle = pinned, Best = pinned.Breeding.Costed(work.InWhole(found)) };
        return edition.Revised(solution, work.Shreds, state.Bearings);
    }

    private static Join[] PinsOnlyIn(Verdicts some, Verdicts others) =>
        [
            .. some
                .All.Except(others.All)
                .Where(verdict => verdict.Ruling != Ruling.Skip)
                .Select(verdict => verdict.Join),
        ];

    /// <summary>Those of its page, or only its own.</summary>
    private static IEnumerable<int> ShredsWith(int pose, Proof proof) =>
        proof.PageShowing(pose) is { } page
            ? proof.Edition.ShredsOn(proof.Edition.Pages[page])
            : [proof.Poses.ShredOf(pose)];

    private async Task<Layout> SearchAsync(Workpiece work, Layout start, Edition edition)
    {
        var round = new Round(JobName.OfRound(_job, ++_round), work.Puzzle, edition.Plan.Search)
        {
            Start = start,

            // One core is left to answer the examiner.
            Islands = Math.Max(1, Environment.ProcessorCount - 1),
            Time = LongestSearch,
            StopsOnConvergence = true,
        };
        var search = await (await driver).SearchAsync(round, CancellationToken.None);
        return work.Puzzle.Judge.WithoutGuesses(search.Best!.Layout);
    }
}
