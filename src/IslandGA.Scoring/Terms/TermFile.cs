using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Terms;

internal enum TermKind : byte
{
    Product,
    Profile,
    Inked,
    Shift,
}

/// <summary>A term that holds no pixels, and so may be sent to the nodes.</summary>
internal interface ISendableTerm : ITerm
{
    /// <summary>Starts with its <see cref="TermKind"/>.</summary>
    void Write(BinaryWriter writer);
}

/// <summary>Terms on their way to the nodes. Nothing is stored in this form.</summary>
internal static class TermFile
{
    public static ISendableTerm ReadTerm(this BinaryReader reader) =>
        (TermKind)reader.ReadByte() switch
        {
            TermKind.Product => ProductTerm.Read(reader),
            TermKind.Profile => ProfileTerm.Read(reader),
            TermKind.Inked => new InkedTerm(reader.ReadProduct(), Margins.Read(reader)),
            TermKind.Shift => new ShiftTerm(),
            _ => throw new InvalidDataException("A term is of no known kind."),
        };

    public static ProductTerm ReadProduct(this BinaryReader reader) =>
        (TermKind)reader.ReadByte() == TermKind.Product
            ? ProductTerm.Read(reader)
            : throw new InvalidDataException("A term is of the wrong kind.");

    /// <summary>At half the precision, which moves a score by about a thousandth.</summary>
    public static void Write(this BinaryWriter writer, Matrix matrix)
    {
        writer.Write(matrix.Rows);
        writer.Write(matrix.Columns);
        var halves = new Half[matrix.Columns];
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.ConvertToHalf(matrix.Row(row), halves);
            writer.WriteList<Half>(halves);
        }
    }

    public static Matrix ReadMatrix(this BinaryReader reader)
    {
        var (rows, columns) = (reader.ReadInt32(), reader.ReadInt32());
        var fits = rows >= 0 && columns >= 0 && 2L * rows * columns <= reader.BaseStream.Length;
        var matrix = fits ? new Matrix(rows, columns) : throw new InvalidDataException("A matrix is cut short.");
        for (var row = 0; row < rows; row++)
        {
            TensorPrimitives.ConvertToSingle(reader.ReadList<Half>(), matrix.Row(row));
        }

        return matrix;
    }
}
