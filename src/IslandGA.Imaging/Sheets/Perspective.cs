using System.Numerics;
using IslandGA.Core;

namespace IslandGA.Imaging.Sheets;

/// <summary>
/// How a camera was tilted against the sheet. One shredder cuts all pieces to one width, so the tilt is the one under
/// which they are most alike.
/// </summary>
internal sealed class Perspective
{
    /// <summary>Of the picture's longer side: the focal length of a telephone's usual lens.</summary>
    private const float FocalLength = 0.8f;

    /// <summary>In degrees about either axis.</summary>
    private const int Steepest = 36;
    private const int Coarse = 4;
    private const float Fine = 0.5f;

    /// <summary>
    /// A tilt must leave the widths no more than this share of their spread, and take this much of it.
    /// </summary>
    private const double Evener = 0.7;
    private const double LeastGain = 0.008;

    private const int LeastPieces = 8;
    private const int MostChords = 600;

    private readonly Vector2 _middle;
    private readonly float _focal;
    private readonly Quaternion _tilt;

    private Perspective(Picture photograph, Vector2 degrees)
    {
        _middle = new Vector2(photograph.Width, photograph.Height) / 2;
        _focal = FocalLength * Math.Max(photograph.Width, photograph.Height);
        var radians = Vector2.DegreesToRadians(degrees);
        _tilt = Quaternion.CreateFromYawPitchRoll(radians.X, radians.Y, roll: 0);
    }

    /// <summary>Null if the sheet was seen from straight above, or its pieces do not tell.</summary>
    public static Perspective? Of(Picture photograph, BlobRows[] blobs, int width)
    {
        var all =
            from blob in blobs
            from row in blob.Runs
            where row.Run.Length > 0.6 * width && row.Run.Length < 1.5 * width
            select (blob.OnSheet(row.Run.Start, row.Along), blob.OnSheet(row.Run.Start + row.Run.Length, row.Along));
        var chords = all.ToArray().Evenly(MostChords);
        if (blobs.Length < LeastPieces || chords.Length < MostChords / 2)
        {
            return null;
        }

        double SpreadAt(Vector2 degrees) => new Perspective(photograph, degrees).SpreadOf(chords);
        var rough = Around(Vector2.Zero, Steepest, Coarse).MinBy(SpreadAt);
        var best = Around(rough, Coarse, Fine).MinBy(SpreadAt);
        var (before, after) = (SpreadAt(Vector2.Zero), SpreadAt(best));
        return after < Evener * before && after < before - LeastGain ? new Perspective(photograph, best) : null;
    }

    /// <summary>The part of the sheet that has pieces, as seen from straight above.</summary>
    /// <param name="beyond">The colour of what the photograph does not show.</param>
    public (Picture Picture, Func<Area, Area> InPhotograph) Flattened(Picture photograph, Area[] pieces, Colour beyond)
    {
        var margin = new Vector2(_focal / 20);
        var corners = pieces.SelectMany(piece => piece.Corners).Select(OnSheet).ToArray();
        var first = corners.Aggregate(Vector2.Min) - margin;
        var size = Vector2.Min(corners.Aggregate(Vector2.Max) + margin - first, new Vector2(2 * _focal));
        var flat = Picture.Filled((int)size.X, (int)size.Y, beyond, photograph.IsGrey);
        Spline.Warp(photograph, flat, pixel => Seen(first + pixel));
        return (flat, area => Area.Around(area.Corners.Select(corner => Seen(first + corner))));
    }

    private static IEnumerable<Vector2> Around(Vector2 middle, float reach, float step) =>
        from x in Enumerable.Sequence(-reach, reach, step)
        from y in Enumerable.Sequence(-reach, reach, step)
        select middle + new Vector2(x, y);

    /// <summary>Of the logarithms of their lengths on the sheet.</summary>
    private double SpreadOf((Vector2 Start, Vector2 End)[] chords)
    {
        const double Outlying = 0.15;
        var logs = Array.ConvertAll(chords, chord =>
            Math.Log(Vector2.Distance(OnSheet(chord.Start), OnSheet(chord.End)))
        );
        var usual = logs.Median();
        return logs.Average(log => Math.Min(Math.Abs(log - usual), Outlying));
    }

    /// <summary>The sheet passes through the middle of the picture, where a pixel keeps its size.</summary>
    private Vector2 OnSheet(Vector2 pixel)
    {
        var camera = Vector3.Transform(new Vector3(0, 0, -_focal), _tilt);
        var ray = Vector3.Transform(new Vector3(pixel - _middle, _focal), _tilt);
        return (camera - (ray * camera.Z / ray.Z)).AsVector2();
    }

    private Vector2 Seen(Vector2 onSheet)
    {
        var point = Vector3.Transform(new Vector3(onSheet, 0), Quaternion.Conjugate(_tilt));
        return _middle + (point.AsVector2() * _focal / (_focal + point.Z));
    }
}
