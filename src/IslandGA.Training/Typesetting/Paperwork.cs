using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>The mixes of pages that the networks are trained on.</summary>
internal static class Paperwork
{
    private const double Handwritten = 0.36;
    private const double FormsOfPrint = 0.22;

    private static readonly Script[] Scripts = Script.All();

    /// <summary>Those whose words a pen's font can write.</summary>
    private static readonly Script[] Latin = Array.FindAll(Scripts, script => script.Language is "en" or "it" or "fr");

    /// <summary>For grids, which are often cut from coarse scans.</summary>
    public static Press Printed(string store) =>
        new(Path.Combine(store, "printed"), leastDpi: 100, random =>
            new PageDesign(Script.AnyOf(Scripts, random), random).Html()
        );

    /// <summary>For chips: what goes into an office's shredder.</summary>
    public static Press OfOffice(string store) => new(Path.Combine(store, "office"), leastDpi: 200, OfficePage);

    private static string OfficePage(Rng random)
    {
        if (random.Chance(Handwritten))
        {
            return new NoteDesign(Script.AnyOf(Latin, random), random).Html();
        }

        var script = Script.AnyOf(Scripts, random);
        return random.Chance(FormsOfPrint)
            ? new FormDesign(script, random).Html()
            : new PageDesign(script, random).Html();
    }
}
