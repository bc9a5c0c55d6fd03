using IslandGA.Core.Keeping;
using IslandGA.Imaging;

namespace IslandGA.Engine.Surveying;

/// <summary>Brings scans that state different resolutions to the commonest one.</summary>
internal static class Scales
{
    /// <summary>Resolutions that differ by less than this share are one, rounded in two ways.</summary>
    private const double Alike = 0.02;

    public static Resolution? UsualOf(IEnumerable<Scan> scans)
    {
        var counts = scans
            .Select(scan => scan.Resolution)
            .OfType<Resolution>()
            .CountBy(resolution => resolution)
            .ToArray();
        return counts.Length > 0 ? counts.MaxBy(count => count.Value).Key : null;
    }

    /// <summary>
    /// Programs write resolutions that mean nothing, so a scan is only resized if that makes it more like the others.
    /// </summary>
    public static Scan[] Unified(IReadOnlyList<Scan> scans, Survey survey)
    {
        var basis = Basis.Among(scans);
        if (UsualOf(basis) is not { } usual)
        {
            return [.. scans];
        }

        var narrowSides = basis
            .Where(scan => scan.Resolution == usual)
            .Select(scan => NarrowSideOf(scan.Kept))
            .Order()
            .ToArray();
        double OddnessOf(double side) => Math.Abs(Math.Log(side / narrowSides[narrowSides.Length / 2]));
        Scan Rescaled(Scan scan)
        {
            var stated = scan.Resolution ?? usual;
            var (across, down) = (usual.Across / stated.Across, usual.Down / stated.Down);
            var (width, height) = (across * scan.Kept.Width, down * scan.Kept.Height);
            var differs = Math.Abs(across - 1) > Alike || Math.Abs(down - 1) > Alike;
            if (!differs || OddnessOf(Math.Min(width, height)) > OddnessOf(NarrowSideOf(scan.Kept)))
            {
                return scan;
            }

            var shape = scan.Kept.Shape with
            {
                Width = Math.Max(1, (int)Math.Round(width)),
                Height = Math.Max(1, (int)Math.Round(height)),
            };
            var resized = new Lazy<KeptPicture>(() =>
                survey.Shelf.Keep(scan.Picture.Resized(shape.Width, shape.Height))
            );
            return scan with
            {
                Kept = new KeptPicture(shape, () => resized.Value.Open()),
                Resolution = usual,
                Origin = Position.CentreOf(shape),
            };
        }

        var unified = scans.Select(Rescaled).ToArray();
        survey.NoteTreated(unified.Except(scans), $"brought to the usual {usual.Across} dpi");
        return unified;
    }

    private static int NarrowSideOf(KeptPicture picture) => Math.Min(picture.Width, picture.Height);
}
