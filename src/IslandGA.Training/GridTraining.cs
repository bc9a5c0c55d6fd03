using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Scoring;
using IslandGA.Scoring.Networks;
using IslandGA.Training.Practice;
using IslandGA.Training.Typesetting;

namespace IslandGA.Training;

/// <summary>Trains the networks for grids and strips.</summary>
internal static class GridTraining
{
    private const int Pages = 480;

    /// <summary>The shares of pages that lie upside down and sideways, as a shred's way up need not be known.</summary>
    private const double UpsideDown = 0.12;
    private const double Sideways = 0.06;

    public static void Run(Workshop workshop)
    {
        var press = Paperwork.Printed(workshop.Store);
        var runs = Enumerable.Range(0, Pages / Press.PagesOfRun).AsParallel().AsOrdered();
        var upright = runs.SelectMany(run => InkOf(press.Run(run), new Rng(~(ulong)run))).ToArray();
        var transposed = upright.AsParallel().AsOrdered().Select(page => page.Transposed()).ToArray();
        workshop.Report($"typeset {upright.Length} pages");
        Parallel.ForEach(Enum.GetValues<Axis>(), Cores.OneThreadEach, axis =>
        {
            var pages = axis == Axis.Across ? upright : transposed;
            Train(ShippedNetwork.Letters(axis), pages, workshop);
            Train(ShippedNetwork.Layout(axis), pages, workshop);
        });
    }

    private static GreyImage[] InkOf(GreyImage[] pages, Rng random) => Array.ConvertAll(pages, page =>
        {
            var aged = Ageing.Aged(page, random);
            var ink = new PaperTone([aged]).InkOf(aged);
            ink = random.Chance(UpsideDown) ? ink.UpsideDown() : ink;
            return random.Chance(Sideways) ? ink.Transposed().Mirrored() : ink;
        });

    private static void Train(ShippedNetwork shipped, GreyImage[] pages, Workshop workshop)
    {
        var random = new Rng(1);
        var network = new JoinNetwork(shipped.View, random);
        var sampler = new PageCutSampler(pages, shipped.View, random);
        var unlimited = new Allowance(null, CancellationToken.None);
        network.Train(sampler, shipped.View.Steps, unlimited, loss =>
            workshop.Report($"{shipped.Name}: loss {loss:0.000}")
        );
        workshop.Save(shipped.Name, network.Towers);
    }
}
