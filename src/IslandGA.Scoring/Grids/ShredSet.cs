using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Scoring;

/// <summary>The shreds to be scored, in grey.</summary>
/// <param name="faces">Each shred's image, followed by that of its back if it has two sides.</param>
public sealed class ShredSet(IReadOnlyList<GreyImage> faces, bool anyOrientation = false, bool twoSided = false)
{
    public PoseSet Poses { get; } = new(twoSided ? faces.Count / 2 : faces.Count, anyOrientation, twoSided);

    internal IReadOnlyList<GreyImage> Faces => faces;

    /// <summary>The size that images are scored at.</summary>
    internal static (int Width, int Height) MedianSize(IReadOnlyList<GreyImage> images) =>
        (images.Select(image => image.Width).Median(), images.Select(image => image.Height).Median());

    /// <summary>What each pose shows.</summary>
    internal GreyImage[] PoseImages(Func<GreyImage, GreyImage> prepare) =>
        [
            .. Enumerable
                .Range(0, Poses.Count)
                .AsParallel()
                .AsOrdered()
                .Select(pose =>
                {
                    var image = prepare(faces[Poses.FaceOf(pose)]);
                    return Poses.IsUpsideDown(pose) ? image.UpsideDown() : image;
                }),
        ];

    /// <summary>
    /// The table in which a join is judged by the backs as well, and costs the same however its page is turned.
    /// </summary>
    internal CostTable TableOf(JoinCosts across, JoinCosts down, float unit) =>
        new(Poses, OverAllTurns(across, Side.Right, unit), OverAllTurns(down, Side.Bottom, unit), unit);

    private JoinCosts OverAllTurns(JoinCosts costs, Side side, float unit)
    {
        if (Poses.Turns == 1)
        {
            return costs;
        }

        // The two ways up are two opinions of the same pixels, and are averaged. The two sides are separate evidence,
        // and add up.
        var (opinions, builder) = (Poses.AnyOrientation ? 2 : 1, new JoinCostsBuilder(Poses.Count, unit));
        Parallel.For(PoseSet.Blank, Poses.Count, Cores.OneThreadEach, first =>
        {
            var row = new int[Poses.Count + 1];
            for (var second = PoseSet.Blank; second < Poses.Count; second++)
            {
                for (var turn = 0; turn < Poses.Turns; turn++)
                {
                    var (one, other) = (PoseSet.Turned(first, turn), PoseSet.Turned(second, turn));
                    row[second + 1] += Poses.Turned(side, turn) == side ? costs[one, other] : costs[other, one];
                }

                row[second + 1] /= opinions;
            }

            builder.AddRow(first, row);
        });
        return builder.Build();
    }
}
