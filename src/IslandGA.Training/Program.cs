using System.Diagnostics;
using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Scoring;
using IslandGA.Scoring.Networks;
using IslandGA.Training;
using IslandGA.Training.Typesetting;

// Trains the networks that ship with the tool, and writes their weights into a folder. See deploy/train.sh.
const int Pages = 480;

// The shares of pages that lie upside down and sideways, as a shred's way up need not be known.
const double UpsideDown = 0.12;
const double Sideways = 0.06;

if (args is not [var folder, .. var names])
{
    Console.Error.WriteLine("usage: IslandGA.Training FOLDER [NETWORK...]");
    return 2;
}

var clock = Stopwatch.StartNew();
var press = new Press(Script.All());
var upright = Enumerable.Range(0, Pages / Press.PagesOfRun).AsParallel().AsOrdered().SelectMany(InkOfRun).ToArray();
var transposed = upright.AsParallel().AsOrdered().Select(page => page.Transposed()).ToArray();
Report($"typeset {upright.Length} pages");

bool IsWanted(string name) => names.Length == 0 || names.Contains(name);
Parallel.ForEach((Axis[])[Axis.Across, Axis.Down], Cores.OneThreadEach, axis =>
{
    var pages = axis == Axis.Across ? upright : transposed;
    var letters = Trained(ShippedNetwork.Letters(axis), pages);
    Trained(ShippedNetwork.Layout(axis), pages);
    TrainSecondLook(new PairNetwork(axis, default), letters, pages);
});
return 0;

GreyImage[] InkOfRun(int run)
{
    var random = new Rng((ulong)run);
    GreyImage InkOf(GreyImage page)
    {
        var aged = Ageing.Aged(page, random);
        var ink = new PaperTone([aged]).InkOf(aged);
        ink = random.Chance(UpsideDown) ? ink.UpsideDown() : ink;
        return random.Chance(Sideways) ? ink.Transposed().Mirrored() : ink;
    }

    return Array.ConvertAll(press.Run(random), InkOf);
}

JoinNetwork Trained(ShippedNetwork shipped, GreyImage[] pages)
{
    if (!IsWanted(shipped.Name))
    {
        return shipped.Load(default);
    }

    var random = new Rng(1);
    var network = new JoinNetwork(shipped.View, random);
    var sampler = new PageCutSampler(pages, shipped.View, random);
    var unlimited = new Allowance(null, CancellationToken.None);
    network.Train(sampler, shipped.View.Steps, unlimited, loss => Report($"{shipped.Name}: loss {loss:0.000}"));
    Save(shipped.Name, network.Towers);
    return network;
}

void TrainSecondLook(PairNetwork network, JoinNetwork letters, GreyImage[] pages)
{
    if (!IsWanted(network.Name))
    {
        return;
    }

    var (random, steps) = (new Rng(2), network.View.Steps);
    network.Tower.Randomize(random);
    var trainer = new PairTrainer(network, letters, new PageCutSampler(pages, network.View, random), random);
    var sharesLeft = Enumerable.Range(0, steps).Select(step => trainer.Step((float)step / steps));
    foreach (var shares in sharesLeft.Chunk(JoinNetwork.StepsOfReport))
    {
        Report($"{network.Name}: {shares.Average():0.000} of the loss is left");
    }

    Save(network.Name, network.Tower);
}

void Save(string name, params Tower[] towers) =>
    File.WriteAllBytes(Path.Combine(folder, WeightsFile.NameOf(name)), WeightsFile.BytesOf(towers));

void Report(string text) => Console.Error.WriteLine($"{clock.Elapsed:mm\\:ss} {text}");
