using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Shredding;

namespace IslandGA.Measuring.Cases;

/// <summary>Pages cut into rows and columns.</summary>
internal sealed record GridCase(PageFormat Format) : TestCase
{
    /// <summary>The shreds, ordered by name.</summary>
    public List<(Scan Scan, Place? Place)> Cut(IReadOnlyList<Scan> pages, Rng random)
    {
        var shreds = new List<(Scan Scan, Place? Place)>();
        var sheets = SheetsOf(pages);
        Check(FaultOf(pages), sheets.Length);
        foreach (var (number, sides) in sheets.Index())
        {
            var isStray = Strays is not null && number == sheets.Length - 1;
            var cut = Array.ConvertAll(sides, side =>
                Shredder.Cut(side.Picture, Format, Damage, random.NextBits()).ToArray()
            );
            foreach (var (_, row, column) in Survivors(Format.CellsPerPage, isStray, random).Select(Format.Locate))
            {
                var stem = $"{random.NextBits():x16}";
                var rotation = AnyOrientation ? 180 * random.Next(2) : 0;
                var letters = random.Chance(0.5) ? "ab" : "ba";
                for (var side = 0; side < sides.Length; side++)
                {
                    var place = new Place(
                        (number * sides.Length) + side + 1,
                        row + 1,
                        side == 0 ? column + 1 : Format.Columns - column,
                        rotation
                    );
                    var picture = cut[side][Format.CellAt(0, row, place.Column - 1)];
                    var name = FileName($"{stem}{(TwoSided ? letters[side] : "")}");
                    shreds.Add(
                        (
                            new Scan(
                                name,
                                rotation == 0 ? picture : picture.UpsideDown(),
                                Resolution: sides[side].Resolution
                            ),
                            isStray ? null : place
                        )
                    );
                }
            }
        }

        return [.. shreds.OrderBy(shred => shred.Scan.Name, StringComparer.Ordinal)];
    }

    public override Scan[] Write(IReadOnlyList<Scan> pages, Rng random, OutputFolder output)
    {
        var shreds = Cut(pages, random);
        var scans = WriteShreds([.. shreds.Select(shred => shred.Scan)], output);
        output.Write(LayoutCsv.TruthName, stream =>
            LayoutCsv.Write(
                stream,
                shreds.Select(shred => new LayoutLine(shred.Scan.Name, shred.Place)),
                withConfidence: false
            )
        );
        return scans;
    }

    private string? FaultOf(IReadOnlyList<Scan> pages)
    {
        bool IsSmall(Scan page) =>
            Math.Min(page.Picture.Width / Format.Columns, page.Picture.Height / Format.Rows) < LeastSize;
        if (pages.FirstOrDefault(IsSmall) is { } small)
        {
            var damage = LeastSize > 1 ? " and this damage" : "";
            var size = $"{small.Picture.Width}x{small.Picture.Height}";
            return $"{small.Name} has {size} pixels, too few for --grid {Format}{damage}.";
        }

        return null;
    }
}
