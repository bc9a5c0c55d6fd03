using System.Diagnostics;
using IslandGA.Scoring.Networks;

namespace IslandGA.Training.Practice;

/// <summary>Where a training run keeps its pages, puts its weights and tells its progress.</summary>
/// <param name="Store">The folder for the typeset pages.</param>
internal sealed record Workshop(string Weights, string Store)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public void Save(string network, params Tower[] towers) =>
        File.WriteAllBytes(PathOf(network), WeightsFile.BytesOf(towers));

    public void Report(string text) => Console.Error.WriteLine($"{_clock.Elapsed:h\\:mm\\:ss} {text}");

    private string PathOf(string network) => Path.Combine(Weights, WeightsFile.NameOf(network));
}
