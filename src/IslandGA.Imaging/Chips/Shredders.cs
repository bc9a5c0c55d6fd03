using IslandGA.Core;
using IslandGA.Core.Chips.Tables;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// Tells a bag's shredders by the sizes of its scraps, in pixels. Most of a shredder's chips are whole, and so of one
/// size. The rest are as wide, but short by any length.
/// </summary>
internal sealed class Shredders
{
    /// <summary>The chips of one shredder differ from its usual one by less than these shares.</summary>
    private const double SameWidth = 0.11;
    private const double SameLength = 0.08;

    /// <summary>Fewer whole chips than this are an accident.</summary>
    private const int LeastWhole = 40;

    /// <summary>
    /// The least shares of the bag that a further shredder's whole chips make up. If they are as long as another's,
    /// they might be bitten ones. If they are as wide, they might be the short ones of teeth that stand in line.
    /// </summary>
    private const double LeastOfSameLength = 0.08;
    private const double LeastOfSameWidth = 0.15;

    /// <summary>So many scraps are tried as the usual one of a shredder.</summary>
    private const int Tried = 200;

    public Shredders(Course[] scraps)
    {
        var found = WholeChipsAmong(scraps);
        var byWidth = scraps.ToLookup(scrap => NearestWidth(found, scrap.Width));
        All =
        [
            .. found.Select(whole =>
                Measured(
                    whole,
                    [.. byWidth[whole.Width]],
                    isAlone: found.Count(other => other.Width == whole.Width) == 1
                )
            ),
        ];
    }

    /// <summary>The whole chip of each, the commonest first.</summary>
    public WholeChip[] All { get; }

    /// <summary>Of those with the nearest width, the one with the shortest chips that are long enough.</summary>
    public int MakerOf(Course scrap)
    {
        var width = NearestWidth(All, scrap.Width);
        var asWide = All.Index().Where(maker => maker.Item.Width == width).OrderBy(maker => maker.Item.Pitch).ToArray();
        return asWide.FirstOrDefault(maker => scrap.Length <= (1 + SameLength) * maker.Item.Pitch, asWide[^1]).Index;
    }

    private static int NearestWidth(IEnumerable<WholeChip> wholes, float width) =>
        wholes.MinBy(whole => Math.Abs(Math.Log(Math.Max(width, 1) / whole.Width))).Width;

    private static bool IsAsWide(double width, double usual) => Math.Abs(width - usual) <= SameWidth * usual;

    private static bool IsAsLong(double length, double usual) => Math.Abs(length - usual) <= SameLength * usual;

    private static int WidthOf(IEnumerable<Course> scraps) =>
        Math.Max(1, (int)Math.Round(scraps.Select(scrap => scrap.Width).Median()));

    /// <param name="isAlone">Whether all those scraps are its own.</param>
    private static WholeChip Measured(WholeChip whole, Course[] asWide, bool isAlone) =>
        new(WidthOf(asWide), isAlone ? asWide.Select(scrap => scrap.Length).UsualLength() : whole.Pitch);

    private static List<WholeChip> WholeChipsAmong(Course[] scraps)
    {
        var (found, rest) = (new List<WholeChip>(), scraps);
        while (rest.Length > 0 && found.Count < ChipSizes.MostShredders)
        {
            var alike = Commonest(rest);
            if (found.Count > 0 && alike.Length < LeastWhole)
            {
                break;
            }

            var whole = new WholeChip(WidthOf(alike), alike.Select(scrap => scrap.Length).Median());
            rest = [.. rest.Except<Course>(alike, ReferenceEqualityComparer.Instance)];
            if (found.Count == 0 || alike.Length >= LeastFor(whole, found, scraps))
            {
                var asWide = found.Where(known => IsAsWide(whole.Width, known.Width));
                found.Add(whole with { Width = asWide.FirstOrDefault(whole).Width });
            }
            else
            {
                // These were short chips. A rare shredder of another width may still follow.
                rest = Array.FindAll(rest, scrap => !IsAsWide(scrap.Width, whole.Width));
            }
        }

        return found;
    }

    private static Course[] Commonest(Course[] scraps)
    {
        Course[] Like(Course usual) =>
            Array.FindAll(scraps, scrap => IsAsWide(scrap.Width, usual.Width) && IsAsLong(scrap.Length, usual.Length));
        return scraps.Evenly(Tried).Select(Like).MaxBy(alike => alike.Length)!;
    }

    /// <summary>How many whole chips of a size it takes to show a further shredder.</summary>
    private static double LeastFor(WholeChip whole, List<WholeChip> known, Course[] scraps)
    {
        if (known.Exists(other => IsAsWide(whole.Width, other.Width)))
        {
            return Math.Max(LeastWhole, LeastOfSameWidth * scraps.Length);
        }

        var halfOfWidth = scraps.Count(scrap => IsAsWide(scrap.Width, whole.Width)) / 2.0;
        var mayBeBitten = known.Exists(other => IsAsLong(whole.Pitch, other.Pitch));
        return Math.Max(Math.Max(LeastWhole, halfOfWidth), mayBeBitten ? LeastOfSameLength * scraps.Length : 0);
    }
}
