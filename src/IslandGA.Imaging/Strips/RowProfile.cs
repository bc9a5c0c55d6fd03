using System.Numerics.Tensors;

namespace IslandGA.Imaging.Strips;

/// <summary>
/// For each row of a strip, how much darker a band of it is there than just above. Lines of text make it swing.
/// </summary>
internal static class RowProfile
{
    public static float[] Of(Picture strip, int left, int width)
    {
        var (light, channels) = (new float[strip.Height], strip.IsGrey ? 1 : 3);
        for (var y = 0; y < light.Length; y++)
        {
            var sum = 0;
            foreach (var sample in strip.Bytes.AsSpan(((y * strip.Width) + left) * channels, width * channels))
            {
                sum += sample;
            }

            light[y] = (float)sum / (width * channels);
        }

        float LightAt(int y) => light[Math.Clamp(y, 0, light.Length - 1)];
        return
        [
            .. Enumerable
                .Range(0, light.Length)
                .Select(y => LightAt(y - 2) + LightAt(y - 1) - LightAt(y + 1) - LightAt(y + 2)),
        ];
    }

    /// <summary>How well some rows of one profile agree with those of the other that lie so far below.</summary>
    public static float Agreement(float[] one, float[] other, int shift, int top = 0, int bottom = int.MaxValue)
    {
        (top, bottom) = (Math.Max(top, -shift), Math.Min(Math.Min(bottom, one.Length), other.Length - shift));
        return top < bottom
            ? TensorPrimitives.Dot(one.AsSpan(top..bottom), other.AsSpan((top + shift)..(bottom + shift)))
            : 0;
    }

    /// <summary>The agreement that two profiles could reach at most.</summary>
    public static float MostAgreement(float[] one, float[] other) =>
        TensorPrimitives.Norm(one) * TensorPrimitives.Norm(other);

    /// <summary>A running mean that weighs the middle most.</summary>
    public static float[] Smoothed(float[] values)
    {
        float At(int index) => values[Math.Clamp(index, 0, values.Length - 1)];
        return
        [
            .. values.Select(
                (value, at) => (At(at - 2) + (2 * At(at - 1)) + (3 * value) + (2 * At(at + 1)) + At(at + 2)) / 9
            ),
        ];
    }

    /// <summary>The value at any place between those of a list.</summary>
    public static float Between(float[] values, float place)
    {
        place = Math.Clamp(place, 0, values.Length - 1);
        return float.Lerp(values[(int)place], values[(int)MathF.Ceiling(place)], place - (int)place);
    }
}
