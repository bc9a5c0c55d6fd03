using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace IslandGA.Scoring.Networks;

/// <summary>The weights of some towers: every parameter in turn, at half precision.</summary>
internal static class WeightsFile
{
    public static string NameOf(string network) => $"{network}.weights";

    public static byte[] BytesOf(params Tower[] towers) =>
        [.. ValuesOf(towers).SelectMany(values => values).SelectMany(value => BitConverter.GetBytes((Half)value))];

    /// <summary>Gives the towers the weights that ship under a network's name.</summary>
    public static void Load(string network, params Tower[] towers)
    {
        using var stream = typeof(WeightsFile).Assembly.GetManifestResourceStream(NameOf(network))!;
        var weights = new Half[ValuesOf(towers).Sum(values => values.Length)];
        var bytes = MemoryMarshal.AsBytes(weights.AsSpan());
        if (stream.Length != bytes.Length)
        {
            throw new InvalidDataException($"The weights of {network} are for another shape. Run deploy/train.sh.");
        }

        stream.ReadExactly(bytes);
        var start = 0;
        foreach (var values in ValuesOf(towers))
        {
            TensorPrimitives.ConvertToSingle(weights.AsSpan(start, values.Length), values);
            start += values.Length;
        }
    }

    private static IEnumerable<float[]> ValuesOf(Tower[] towers) =>
        towers.SelectMany(tower => tower.Parameters).Select(parameter => parameter.Value.Values);
}
