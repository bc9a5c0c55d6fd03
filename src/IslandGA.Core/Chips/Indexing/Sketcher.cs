using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using static IslandGA.Core.Chips.Indexing.Sketch;

namespace IslandGA.Core.Chips.Indexing;

/// <summary>
/// Makes sketches of long edges, and keys of their windows. It keeps what varies most among a bag's edges.
/// </summary>
/// <param name="basis">Takes the rows of a tile to its numbers.</param>
/// <param name="usualRight">
/// The mean tile. Keys are taken about it, or a few would be the nearest to all others.
/// </param>
internal sealed class Sketcher(Matrix basis, float[] usualRight, float[] usualLeft)
{
    public const int KeyLength = TilesOfWindow * KeyOfTile;

    /// <summary>So many of a tile's first numbers go into a key.</summary>
    private const int KeyOfTile = 64;

    /// <summary>The edges of each side that it is fitted to.</summary>
    private const int Sampled = 400;

    private int Channels => basis.Rows / RowsOfTile;

    public static Sketcher FittedTo(LongEdge[] rights, LongEdge[] lefts, int channels)
    {
        var length = RowsOfTile * channels;
        float[] TilesOf(LongEdge[] edges) =>
            [
                .. edges
                    .Evenly(Sampled)
                    .SelectMany(edge => Padded(edge, channels, above: 0)[..(TilesIn(edge, channels, 0) * length)]),
            ];

        Matrix RowsOf(float[] tiles) => new(tiles, tiles.Length / length, length, length);

        var (ofRights, ofLefts) = (TilesOf(rights), TilesOf(lefts));
        var basis = Subspace.Of(RowsOf([.. ofRights, .. ofLefts]), NumbersOfTile);
        return new Sketcher(basis, MeanOf(RowsOf(ofRights), basis), MeanOf(RowsOf(ofLefts), basis));
    }

    public static Sketcher Read(BinaryReader reader)
    {
        var basis = reader.ReadList<float>();
        var matrix = new Matrix(basis, basis.Length / NumbersOfTile, NumbersOfTile, NumbersOfTile);
        return new Sketcher(matrix, reader.ReadList<float>(), reader.ReadList<float>());
    }

    public void Write(BinaryWriter writer) =>
        Array.ForEach([basis.Values, usualRight, usualLeft], numbers => writer.WriteList<float>(numbers));

    /// <summary>One sketch, with its tiles in the middle of the edge.</summary>
    public Sketch Of(LongEdge edge)
    {
        var rows = edge.Numbers.Length / Channels;
        var above = (((rows + (RowsOfTile / 2)) / RowsOfTile * RowsOfTile) - rows) / 2;
        return Tiled(edge, Padded(edge, Channels, RowsOfTile), above);
    }

    /// <summary>
    /// A sketch for each row that the tiles can start at. One of them is in step with that of any neighbour.
    /// </summary>
    public Sketch[] AllOf(LongEdge edge)
    {
        var padded = Padded(edge, Channels, RowsOfTile);
        return [.. Enumerable.Range(1 - (RowsOfTile / 2), RowsOfTile).Select(above => Tiled(edge, padded, above))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetKey(KeyList keys, int index, Sketch sketch, int window, Side side)
    {
        Span<float> key = stackalloc float[KeyLength];
        for (var tile = 0; tile < TilesOfWindow; tile++)
        {
            var part = key.Slice(tile * KeyOfTile, KeyOfTile);
            TensorPrimitives.ConvertTruncating<short, float>(
                sketch.Numbers.AsSpan((window + tile) * NumbersOfTile, KeyOfTile),
                part
            );
            TensorPrimitives.Subtract(part, (side == Side.Right ? usualRight : usualLeft).AsSpan(0, KeyOfTile), part);
        }

        keys.Set(index, key);
    }

    private static float[] MeanOf(Matrix tiles, Matrix basis)
    {
        var (mean, projected) = (new Matrix(1, tiles.Columns), new Matrix(1, NumbersOfTile));
        for (var tile = 0; tile < tiles.Rows; tile++)
        {
            TensorPrimitives.MultiplyAdd(tiles.Row(tile), 1f / tiles.Rows, mean.Values, mean.Values);
        }

        MatrixProduct.Add(mean, basis, projected);
        return projected.Values;
    }

    /// <summary>Those that are at least half full, and enough for a window.</summary>
    private static int TilesIn(LongEdge edge, int channels, int above) =>
        Math.Max(TilesOfWindow, (above + (edge.Numbers.Length / channels) + (RowsOfTile / 2)) / RowsOfTile);

    /// <summary>With so many empty rows above it, and room for any tile below.</summary>
    private static float[] Padded(LongEdge edge, int channels, int above)
    {
        var padded = new float[edge.Numbers.Length + ((above + ((TilesOfWindow + 1) * RowsOfTile)) * channels)];
        TensorPrimitives.ConvertTruncating(edge.Numbers.Span, padded.AsSpan(above * channels));
        return padded;
    }

    /// <param name="padded">With a tile's rows above it.</param>
    /// <param name="above">The rows by which the first tile starts above the edge.</param>
    private Sketch Tiled(LongEdge edge, float[] padded, int above)
    {
        var count = TilesIn(edge, Channels, above);
        var tiles = new Matrix(padded, count, basis.Rows, basis.Rows, Offset: (RowsOfTile - above) * Channels);
        var projected = new Matrix(count, NumbersOfTile);
        MatrixProduct.Add(tiles, basis, projected);
        return new Sketch(edge.Pose, edge.Top - above, EdgeProduct.Whole(projected.Values, scale: 1));
    }
}
