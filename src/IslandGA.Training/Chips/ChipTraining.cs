using IslandGA.Core;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Networks;
using IslandGA.Scoring.Teaching;
using IslandGA.Training.Practice;
using IslandGA.Training.Typesetting;

namespace IslandGA.Training.Chips;

/// <summary>Trains the networks for chips.</summary>
internal static class ChipTraining
{
    /// <summary>
    /// Runs of the press. The referee gets pages that the first networks have not seen, as a user's are.
    /// </summary>
    private const int RunsOfEdges = 40;
    private const int RunsOfReferee = 9;

    private const int StepsOfSides = 24_000;
    private const int StepsOfEnds = 6000;
    private const int StepsOfReferee = 6000;

    public static void Run(Workshop workshop)
    {
        var pages = Shredded(Enumerable.Range(0, RunsOfEdges), workshop);
        workshop.Report($"shredded {pages.Length} pages into {pages.Sum(page => page.Chips.Length)} chips");
        var sides = Train(EdgeShape.OfSides, EdgeBatch.OfSides, pages, StepsOfSides, workshop);
        var ends = Train(EdgeShape.OfEnds, EdgeBatch.OfEnds, pages, StepsOfEnds, workshop);
        TrainReferee(
            Shredded(Enumerable.Range(RunsOfEdges, RunsOfReferee), workshop),
            new ChipNetworks(sides, ends),
            workshop
        );
    }

    /// <summary>Each page is shredded once.</summary>
    private static TornPage[] Shredded(IEnumerable<int> runs, Workshop workshop)
    {
        var press = Paperwork.OfOffice(workshop.Store);
        TornPage[] PagesOf(int run)
        {
            var random = new Rng(~(ulong)run);
            return Array.ConvertAll(press.Run(run), page => TornPage.Of(page, random));
        }

        return [.. runs.AsParallel().AsOrdered().SelectMany(PagesOf)];
    }

    private static EdgeNetwork Train(
        EdgeShape shape,
        Func<KnownJoins, Rng, EdgeBatch> batchOf,
        TornPage[] pages,
        int steps,
        Workshop workshop
    )
    {
        var network = new EdgeNetwork(shape);
        Func<float> TeacherFor(Tower[] towers, Rng random)
        {
            var trainer = new EdgeTrainer(shape, towers[0]);
            return () => trainer.Backpropagate(batchOf(pages[random.Next(pages.Length)].Joins, random));
        }

        Schooling.Run(shape.Name, [network.Tower], TeacherFor, steps, workshop);
        return network;
    }

    private static void TrainReferee(TornPage[] pages, ChipNetworks networks, Workshop workshop)
    {
        const int RowsOfBatch = 4000;
        var hearings = pages
            .AsParallel()
            .AsOrdered()
            .SelectMany((page, index) => Hearing.AllOf(index % 2 == 0 ? page : page.UpsideDown(), networks))
            .ToArray();
        var batch = (int)(RowsOfBatch / hearings.Average(hearing => hearing.Meeting.Positions + 8));
        workshop.Report($"{hearings.Count(hearing => hearing.IsTrue)} of {hearings.Length} joins are true");
        Func<float> TeacherFor(Tower[] towers, Rng random)
        {
            var trainer = new RefereeTrainer(towers);
            Hearing Any(int _) => hearings[random.Next(hearings.Length)];
            return () => trainer.Backpropagate([.. Enumerable.Range(0, batch).Select(Any)]);
        }

        Schooling.Run(Referee.Name, Referee.NewTowers(), TeacherFor, StepsOfReferee, workshop);
    }
}
