using IslandGA.Engine.Cuts;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Results;

/// <summary>One side of a sheet. It is drawn once, when any thread first asks for it.</summary>
internal sealed class Page(ISheet sheet, int side, Resolution? resolution)
{
    private readonly Lazy<PageFile> _file = new(() => PageFile.Of(sheet.Draw(side), resolution));

    /// <summary>Two pages with the same key look the same.</summary>
    public string Key { get; } = $"{sheet.Key}-{side}";

    public ISheet Sheet => sheet;

    /// <inheritdoc cref="ISheet.QuartersOf"/>
    public int Quarters => sheet.QuartersOf(side);

    public PageFile File => _file.Value;
}

internal sealed record PageFile(byte[] Png, int Width, int Height, Spot[] Spots)
{
    public IEnumerable<Spot> InReadingOrder => Spots.OrderBy(spot => (spot.Place?.Row, spot.Place?.Column));

    /// <inheritdoc cref="Spot.Slant"/>
    public double Slant => Spots.FirstOrDefault()?.Slant ?? 0;

    public static PageFile Of(DrawnPage page, Resolution? resolution) =>
        new(PictureWriter.Encode(page.Picture, resolution), page.Picture.Width, page.Picture.Height, page.Spots);

    public PageFile Numbered(int page) =>
        this with
        {
            Spots = Array.ConvertAll(Spots, spot => spot with { Place = spot.Place!.Value with { Page = page } }),
        };
}

/// <summary>A page is doubtful unless most of its joins are sure.</summary>
internal sealed record PageSummary(int Page, int Shreds, int Joins, int SureJoins, int KeptJoins, bool IsFragment)
{
    /// <summary>The shreds whose fragments no join holds to the rest of the page.</summary>
    public int PlacedByLayout { get; init; }

    public bool IsDoubtful => Shreds > 1 && 2 * SureJoins <= Joins;
}
