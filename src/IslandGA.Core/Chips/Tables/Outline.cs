using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Tables;

/// <summary>Where a chip's paper starts and ends in its upright picture, to a fraction of a pixel.</summary>
/// <param name="Lefts">For each row, from the picture's midline. Zero in a row without paper.</param>
/// <param name="Head">
/// For each column of a strip of the usual width, which lies in the middle of the picture: the row at which the paper
/// starts.
/// </param>
/// <param name="Foot">The same for the row at which it has ended.</param>
internal sealed record Outline(float[] Lefts, float[] Rights, float[] Head, float[] Foot) : IKept<Outline>
{
    /// <summary>That of the strip, and not of the picture.</summary>
    public int Width => Head.Length;

    public int Height => Lefts.Length;

    /// <summary>The row of the cut above the chip: the mean, since a point fills a notch.</summary>
    public float Top { get; } = Head.Average();

    public float Bottom { get; } = Foot.Average();

    public float Middle => (Top + Bottom) / 2;

    public float Length => Bottom - Top;

    public static Outline Read(BinaryReader reader) =>
        new(reader.ReadList<float>(), reader.ReadList<float>(), reader.ReadList<float>(), reader.ReadList<float>());

    public void Write(BinaryWriter writer) =>
        Array.ForEach([Lefts, Rights, Head, Foot], line => writer.WriteList<float>(line));

    public Outline UpsideDown()
    {
        static float[] Turned(float[] line, float from)
        {
            var turned = new float[line.Length];
            for (var at = 0; at < line.Length; at++)
            {
                turned[^(at + 1)] = from - line[at];
            }

            return turned;
        }

        return new Outline(Turned(Rights, 0), Turned(Lefts, 0), Turned(Foot, Height), Turned(Head, Height));
    }
}
