using System.Numerics;
using IslandGA.Core;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>A blob as rows across its long side, measured from the middle of its area.</summary>
internal sealed class BlobRows
{
    /// <summary>So many rows are looked at in the length of one width.</summary>
    public const int RowsOfWidth = 12;

    private readonly double _sin;
    private readonly double _cos;

    public BlobRows(Blob blob, int roughWidth)
    {
        Blob = blob;
        (_sin, _cos) = Math.SinCos(Straightener.TiltOf(blob.Paper, longSideUpright: true));
        var (width, height) = (blob.Area.Width, blob.Area.Height);
        var reach = (int)((width * Math.Abs(_cos)) + (height * Math.Abs(_sin))) / 2;
        var length = (int)((width * Math.Abs(_sin)) + (height * Math.Abs(_cos))) / 2;
        var step = Math.Max(1, roughWidth / RowsOfWidth);
        bool IsPaper(int across, int along) => PixelAt(across, along) is var (x, y) && blob.Paper[x, y];
        IEnumerable<(int, PixelRun)> RunsAt(int along) =>
            PixelRun
                .AllIn(2 * reach, at => IsPaper(at - reach, along))
                .Select(run => (along, run with { Start = run.Start - reach }));
        Runs = [.. Enumerable.Range(0, 2 * length / step).SelectMany(row => RunsAt((row * step) - length))];
    }

    public Blob Blob { get; }

    /// <summary>From one end to the other.</summary>
    public (int Along, PixelRun Run)[] Runs { get; }

    public int Length => Runs is [var first, .., var last] ? last.Along - first.Along : 0;

    public static BlobRows[] AllOf(Blob[] blobs, int roughWidth) =>
        [.. blobs.AsParallel().AsOrdered().Select(blob => new BlobRows(blob, roughWidth))];

    /// <summary>Of a shred, more exactly. Zero if there is none.</summary>
    public static int UsualWidthOf(BlobRows[] blobs, int roughWidth) =>
        blobs
            .SelectMany(blob => blob.Runs)
            .Select(row => row.Run.Length)
            .Where(length => 2 * length > roughWidth)
            .Median();

    /// <summary>In the blob's area.</summary>
    public (int X, int Y) PixelAt(double across, double along) =>
        (
            (int)Math.Floor((Blob.Area.Width / 2.0) + (across * _cos) - (along * _sin)),
            (int)Math.Floor((Blob.Area.Height / 2.0) + (across * _sin) + (along * _cos))
        );

    public Vector2 OnSheet(double across, double along) =>
        Blob.Area.Middle
        + new Vector2((float)((across * _cos) - (along * _sin)), (float)((across * _sin) + (along * _cos)));
}
