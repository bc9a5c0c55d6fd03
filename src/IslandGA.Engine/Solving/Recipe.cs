using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Solving;

/// <summary>repeat.json: all that is needed to get a result again, and to tell whether it is the same.</summary>
/// <param name="Processor">Sums of fractions round differently on another kind.</param>
/// <param name="Input">A hash over all the shreds' pixels.</param>
/// <param name="Settings">As they were given, with the seed.</param>
/// <param name="Layout">A hash over the result.</param>
internal sealed record Recipe(
    int FormatVersion,
    string Version,
    string Processor,
    string Input,
    IReadOnlyDictionary<string, string> Settings,
    PinLine[] Pins,
    string Layout
)
{
    public const string FileName = "repeat.json";

    private const int Newest = 1;

    private static string OwnProcessor => $"{RuntimeInformation.ProcessArchitecture}, {BitsOfVector} bits";

    private static int BitsOfVector =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    public static Recipe Of(Bag bag, SolvePlan plan, Solution solution)
    {
        var binder = new PinBinder(bag, earlierLooks: new Dictionary<string, string>());
        var pins = solution.Verdicts.All.Select(verdict =>
            PinLine.Of(verdict.Number, verdict.Source, binder.Named(verdict))
        );
        var layout = Digest.Of([
            .. bag.Placed.Select(scan => scan.Look),
            Digest.Of(solution.Puzzle.Pack(solution.Best.Layout)),
        ]);
        return new Recipe(
            Newest,
            Release.Version,
            OwnProcessor,
            bag.Fingerprint,
            StoredSettings.AsGiven(plan).Texts,
            [.. pins],
            layout
        );
    }

    public static Recipe Read(string path)
    {
        try
        {
            var text = TextFile.Read(path);
            var version = StoredJson.Read<Versioned>(text).FormatVersion;
            var recipe =
                version == Newest ? StoredJson.Read<Recipe>(text) : throw StoredJson.TooNew(path, version, Newest);
            StoredSettings.Checked(recipe.Settings);
            Array.ForEach(recipe.Pins, pin => pin.AsVerdict());
            return recipe;
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or FormatException)
        {
            throw new InputException($"{path} is no {FileName}, or is damaged: {error.Message}", error);
        }
    }

    /// <summary>Its pins under the names that their shreds have now.</summary>
    public Verdict[] VerdictsOn(PinBinder binder, string path)
    {
        try
        {
            return Array.ConvertAll(Pins, pin => binder.Logged(pin.AsVerdict()) with { Source = path });
        }
        catch (FormatException impossible)
        {
            throw new InputException($"{path}: {impossible.Message}", impossible);
        }
    }

    /// <summary>Tells whether a repetition has come to the same.</summary>
    public void Compare(Recipe again, ILogger log)
    {
        if (again.Layout == Layout)
        {
            log.Info("repeat", "the layout is the same as the one on record");
            return;
        }

        log.Warn(
            "repeat",
            $"the layout differs from the one on record, which islandga {Version} found on {Processor}; "
                + $"this is {again.Version} on {again.Processor}"
        );
    }
}
