using System.Numerics;
using System.Runtime.CompilerServices;
using IslandGA.Core;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Shredding;

/// <summary>
/// Makes the pictures of a page's torn chips: rubbed, bent, creased, tilted, and in a scanner's light.
/// </summary>
/// <param name="width">Of a chip, in pixels.</param>
internal sealed class ChipScanner(Picture page, int width, Roughness rough, Damage damage, Rng random)
{
    private const float MostDegrees = 3;

    /// <summary>In widths: the room round a chip for its bow and its lips.</summary>
    private const float Room = 0.3f;

    /// <summary>Noise is read from a table, from a random start, which is far quicker than drawing it.</summary>
    private const int NoiseLength = 1 << 14;

    private readonly float[] _noise =
    [
        .. Enumerable.Range(0, NoiseLength).Select(_ => damage.Noise * random.NextGaussian()),
    ];
    private readonly Colour _backing = damage.Backing ?? Colour.White;
    private readonly Vector3 _bare = VectorOf(page.Paper());
    private readonly Vector3 _tint = VectorOf(damage.Tint) / 255;

    /// <summary>In pixels.</summary>
    private readonly float _depthOfFringe = random.Between(0.5f, 1 + (0.025f * width));

    private bool IsTransparent => _backing == Colour.White;

    /// <summary>The picture, and where its centre lies on the page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Picture Picture, Position Centre) Scan(TornChip chip)
    {
        var (top, bottom) = (chip.Head.Start.Min(), chip.Foot.End.Max());
        var degrees = random.Between(-MostDegrees, MostDegrees);
        var tilt = float.DegreesToRadians(degrees);
        var rows = (int)(bottom - top + (Room * width));
        var columns = (int)((width * (1 + (2 * Room))) + (rows * Math.Abs(tilt)));
        var toChip =
            Matrix3x2.CreateTranslation((1 - columns) / 2f, (1 - rows) / 2f)
            * Matrix3x2.CreateRotation(-tilt)
            * Matrix3x2.CreateTranslation(0, rows / 2f);
        var toPage = new Vector2(chip.Middle, (top + bottom - rows) / 2);
        var wear = new ChipWear(rows, width, rough, random);
        var light = _tint * (1 - ((float)damage.Shade * random.NextFraction()));
        var isGrey = page.IsGrey && damage.Tint.IsGrey && _backing.IsGrey;
        var picture = Picture.Filled(columns, rows, _backing, isGrey);
        var shares = new byte[columns * rows];
        for (var y = 0; y < rows; y++)
        {
            var firstNoise = random.Next(NoiseLength);
            for (var x = 0; x < columns; x++)
            {
                var onChip = Vector2.Transform(new Vector2(x, y), toChip);
                var onPage = wear.Flattened(onChip) + toPage;
                var inPaper = Inside(chip, onPage, chip.Left.Start, chip.Right.End, chip.Head.Start, chip.Foot.End);
                var depth = float.MinNative(inPaper.X, inPaper.Y);
                if (depth > (rough.IsHardEdged ? 0 : -0.5f))
                {
                    var share = rough.IsHardEdged ? 1 : float.MinNative(depth + 0.5f, 1);
                    var inFringe = float.ClampNative(1 - (depth / _depthOfFringe), 0, 1);
                    var paper = PrintAt(chip, onPage, wear, onChip) * light * wear.LightAt(onChip, inFringe);
                    var seen = Vector3.Lerp(VectorOf(_backing), paper, IsTransparent ? 1 : share);
                    picture[x, y] = ColourOf(seen + new Vector3(_noise[(firstNoise + x) % NoiseLength]));
                    shares[(y * columns) + x] = ByteOf(byte.MaxValue * share);
                }
            }
        }

        picture.Outline = IsTransparent ? Mask.OfShares(columns, rows, shares) : null;
        return (picture, new Position(chip.Middle, (top + bottom) / 2, -degrees));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3 VectorOf(Colour colour) => new(colour.Red, colour.Green, colour.Blue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte ByteOf(float value) =>
        (byte)float.ConvertToIntegerNative<int>(float.ClampNative(value + 0.5f, 0, byte.MaxValue));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Colour ColourOf(Vector3 colour) => new(ByteOf(colour.X), ByteOf(colour.Y), ByteOf(colour.Z));

    /// <summary>How far a point lies inside two long lines, and inside two ends. Below zero, it lies outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector2 Inside(TornChip chip, Vector2 onPage, float[] left, float[] right, float[] head, float[] foot)
    {
        var column = onPage.X - chip.Middle + width;
        return new Vector2(
            onPage.X < chip.Middle ? onPage.X - left.At(onPage.Y) : right.At(onPage.Y) - onPage.X,
            onPage.Y - head[width] < foot[width] - onPage.Y ? onPage.Y - head.At(column) : foot.At(column) - onPage.Y
        );
    }

    /// <summary>The page, where it has neither parted nor been rubbed off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector3 PrintAt(TornChip chip, Vector2 onPage, ChipWear wear, Vector2 onChip)
    {
        var inPrint = Inside(chip, onPage, chip.Left.Parting, chip.Right.Parting, chip.Head.Parting, chip.Foot.Parting);
        inPrint.X = rough.ShowsNeighbours ? Math.Abs(inPrint.X) : inPrint.X;
        var print = VectorOf(page.Between(onPage.X - 0.5, onPage.Y - 0.5));
        return Vector3.Lerp(_bare, print, wear.PrintLeftAt(onChip, inPrint));
    }
}
