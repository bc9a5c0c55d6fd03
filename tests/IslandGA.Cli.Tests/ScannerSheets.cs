using IslandGA.Cli.Commands;
using IslandGA.Core;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

/// <summary>Lays the chips of <c>@case</c> on orange sheets.</summary>
internal sealed class ScannerSheets(Workspace work)
{
    private const int ChipsOfRow = 12;

    private static readonly Colour Orange = new(255, 140, 0);

    public Scan[] Chips { get; private set; } = [];

    /// <summary>Some 70 torn chips.</summary>
    public async Task ShredAsync()
    {
        var page = DemoCommand.Page().Picture;
        var block = Picture.Drawn(860, 1100, isGrey: true, (x, y) => page.Between(200 + (x / 2.0), 260 + (y / 2.0)));
        File.WriteAllBytes(work["page.png"], PictureWriter.Encode(block, new Resolution(300, 300)));
        await work.SucceedAsync("shred @page.png --out @case --seed 1 --chip 4x30 --torn 0.7");
        Chips = ShredFolder.Read(work["case/shreds"], _ => { }, CancellationToken.None);
    }

    /// <param name="shift">
    /// In pixels: how far the sheet has moved on the glass. It also seeds the scanner's noise.
    /// </param>
    public static Picture SheetOf(IEnumerable<Scan> chips, double shift = 0)
    {
        var pictures = chips.Select(chip => chip.Picture).ToArray();
        var sheet = Picture.Filled(
            100 + (ChipsOfRow * 110),
            80 + (pictures.Chunk(ChipsOfRow).Count() * 480),
            Orange,
            isGrey: false
        );
        foreach (var (place, chip) in pictures.Index())
        {
            var (left, top) = (50 + (place % ChipsOfRow * 110), 40 + (place / ChipsOfRow * 480));
            for (var pixel = 0; pixel < chip.Width * chip.Height; pixel++)
            {
                var (y, x) = Math.DivRem(pixel, chip.Width);
                sheet[left + x, top + y] = chip.Outline![x, y] ? chip[x, y] : Orange;
            }
        }

        var random = new Rng((ulong)(10 * shift));
        byte Noisy(byte value) => byte.CreateSaturating(value + (int)random.Between(-3, 3));
        return Picture.Drawn(sheet.Width, sheet.Height, isGrey: false, (x, y) =>
        {
            var (red, green, blue) = sheet.Between(x - shift, y - shift);
            return new Colour(Noisy(red), Noisy(green), Noisy(blue));
        });
    }

    public void Save(string name, Picture sheet, int dpi = 300) =>
        File.WriteAllBytes(work[name], PictureWriter.Encode(sheet, new Resolution(dpi, dpi)));
}
