using System.Numerics.Tensors;

namespace IslandGA.Imaging.Strips;

/// <summary>
/// Brings the lines of one page's strips to the same rows, where their ends no longer tell: because they ran off the
/// backing, or were torn off. Each strip is matched, either way up, with the lines of those that have been matched
/// before.
/// </summary>
internal static class StripRegistration
{
    /// <summary>Strips whose lengths differ by less than this share have their ends.</summary>
    private const double Uneven = 0.003;

    /// <summary>The most of its length that a strip may be moved by.</summary>
    private const double MostShift = 0.1;

    /// <summary>Profiles are compared in so many bins, which is fine enough for the lines of a page.</summary>
    private const int Bins = 1200;

    /// <summary>
    /// A strip with less than this share of full agreement shows too few lines, and stays where it is.
    /// </summary>
    private const float LeastAgreement = 0.3f;

    /// <summary>
    /// The agreement that the largest move costs. A strip with few lines fits one line further on nearly as well.
    /// </summary>
    private const float Reluctance = 0.6f;

    /// <summary>
    /// The strips with paper added at their ends, all to one length. Null if they need none, or share no lines.
    /// </summary>
    public static Scan[]? Registered(Scan[] strips)
    {
        var lengths = strips.Select(strip => strip.Picture.Height).Order().ToArray();
        if (lengths[lengths.Length * 3 / 4] - lengths[lengths.Length / 4] < Uneven * lengths[^1])
        {
            return null;
        }

        var bin = Math.Max(1, lengths[^1] / Bins);
        var matches = Matched([.. strips.AsParallel().AsOrdered().Select(strip => InkOf(strip.Picture.InGrey(), bin))]);
        if (2 * matches.Count(match => match.Agreement >= LeastAgreement) < strips.Length)
        {
            return null;
        }

        var tops = Array.ConvertAll(matches, match => match.Agreement >= LeastAgreement ? match.Top * bin : 0);
        var (first, end) = (tops.Min(), strips.Select((strip, index) => tops[index] + strip.Picture.Height).Max());
        int PaddingAbove(int index) =>
            matches[index].IsTurned ? end - tops[index] - strips[index].Picture.Height : tops[index] - first;
        return [.. strips.Select((strip, index) => Padded(strip, PaddingAbove(index), end - first))];
    }

    /// <summary>For each bin of rows, how much ink it has against the mean.</summary>
    private static float[] InkOf(Picture grey, int bin)
    {
        var ink = grey
            .Bytes.Chunk(bin * grey.Width)
            .Select(rows => MathF.Sqrt((float)rows.Count(pixel => pixel < 128) / rows.Length))
            .ToArray();
        TensorPrimitives.Subtract(ink, ink.Average(), ink);
        return ink;
    }

    private static Match[] Matched(float[][] profiles)
    {
        var reach = 1 + (int)(MostShift * profiles.Max(profile => profile.Length));
        var lines = new float[profiles.Max(profile => profile.Length) + (2 * reach)];
        var matches = new Match[profiles.Length];
        foreach (var (index, profile) in profiles.Index().OrderByDescending(strip => TensorPrimitives.Norm(strip.Item)))
        {
            float[] turned = [.. Enumerable.Reverse(profile)];
            var isFirst = !lines.AsSpan().ContainsAnyExcept(0);
            var match = isFirst ? new Match(0, false, 1) : BestMatch(profile, turned, lines, reach);
            matches[index] = match;
            if (match.Agreement >= LeastAgreement)
            {
                var rows = lines.AsSpan(match.Top + reach, profile.Length);
                TensorPrimitives.Add(rows, match.IsTurned ? turned : profile, rows);
            }
        }

        return matches;
    }

    private static Match BestMatch(float[] profile, float[] turned, float[] lines, int reach)
    {
        var most = RowProfile.MostAgreement(profile, lines);
        var trials =
            from isTurned in (bool[])[false, true]
            from top in Enumerable.Range(-reach, (2 * reach) + 1)
            let agreement = RowProfile.Agreement(isTurned ? turned : profile, lines, top + reach)
            select new Match(top, isTurned, agreement / most);
        return most > 0 ? trials.MaxBy(trial => trial.Agreement - (Reluctance * Math.Abs(trial.Top) / reach)) : default;
    }

    private static Scan Padded(Scan strip, int above, int height)
    {
        var paper = new StripTone([strip.Picture]).Paper;
        Picture Lengthened(Picture picture, bool isCutOut)
        {
            var longer = Picture.Filled(picture.Width, height, paper, picture.IsGrey);
            longer.Paste(picture, 0, above);
            bool IsPaper(int x, int y) => picture.Outline?[x, y] ?? (y >= 0 && y < picture.Height);
            longer.Outline = isCutOut ? Outlines.Mask.Of(picture.Width, height, (x, y) => IsPaper(x, y - above)) : null;
            return longer;
        }

        return strip with
        {
            Picture = Lengthened(strip.Picture, isCutOut: strip.Picture.Outline is not null),
            Origin = strip.Origin.Moved(0, above),
            CutOut = () => Lengthened(strip.CutOut?.Invoke() ?? strip.Picture, isCutOut: true),
        };
    }

    /// <param name="Top">The bin at which the strip starts, once it is turned.</param>
    private readonly record struct Match(int Top, bool IsTurned, float Agreement);
}
