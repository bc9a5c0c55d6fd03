using IslandGA.Core;
using IslandGA.Engine;
using IslandGA.Engine.Extracting;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Shredding;
using IslandGA.Imaging.Writing;

namespace IslandGA.Measuring.Cases;

/// <summary>A way to make shreds whose true places are known, under random names.</summary>
internal abstract record TestCase
{
    public const string FolderName = SheetBook.ShredsFolder;

    public Damage Damage { get; init; } = new();

    public bool AnyOrientation { get; init; }

    /// <summary>Whether each second page is the back of the one before.</summary>
    public bool TwoSided { get; init; }

    public double Missing { get; init; }

    /// <summary>If given, only so many shreds of the last sheet are kept, and they have no true place.</summary>
    public int? Strays { get; init; }

    public int? JpegQuality { get; init; }

    /// <summary>The fewest pixels that a shred can have across, and still have paper left after the damage.</summary>
    protected int LeastSize => 1 + Damage.Loss + (2 * Damage.Tear);

    /// <summary>Writes the shreds and the truth, and returns the shreds in the order of their names.</summary>
    public abstract Scan[] Write(IReadOnlyList<Scan> pages, Rng random, OutputFolder output);

    /// <summary>The one or two sides of each.</summary>
    protected Scan[][] SheetsOf(IReadOnlyList<Scan> pages) =>
        TwoSided && pages.Count % 2 == 1
            ? throw new OptionsException(
                "--two-sided needs a front and a back for each sheet, so an even number of pages."
            )
            : [.. pages.Chunk(TwoSided ? 2 : 1)];

    protected Scan[] WriteShreds(Scan[] shreds, OutputFolder output)
    {
        var folder = output.Subfolder(FolderName, shreds.Select(shred => shred.Name));
        foreach (var shred in shreds)
        {
            folder.Write(
                shred.Name,
                PictureWriter.Encode(shred.Picture, shred.Resolution, JpegQuality),
                isPrecious: false
            );
        }

        return shreds;
    }

    protected string FileName(string stem) => $"{stem}.{(JpegQuality is null ? "png" : "jpg")}";

    /// <summary>The numbers of a sheet's shreds that are not lost, in random order.</summary>
    protected int[] Survivors(int shreds, bool areStrays, Rng random)
    {
        var survivors = Enumerable.Range(0, shreds).Where(_ => areStrays || !random.Chance(Missing)).ToArray();
        random.Shuffle(survivors.AsSpan());
        return areStrays ? [.. survivors.Take(Strays ?? 0)] : survivors;
    }

    /// <param name="fault">What the kind of cut has found wrong, if anything.</param>
    protected void Check(string? fault, int sheets)
    {
        fault ??= this switch
        {
            { Strays: not null } when sheets < 2 =>
                "--strays takes its shreds from the last page, so it needs one page more.",
            { JpegQuality: not null } when Damage.Backing == Colour.White =>
                "--jpeg cannot store a transparent backing.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new OptionsException(fault);
        }
    }
}
