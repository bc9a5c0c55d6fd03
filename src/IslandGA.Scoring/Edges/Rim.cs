using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Edges;

/// <summary>The outermost ink of a long edge and its outline, without the margins of its view.</summary>
internal static class Rim
{
    /// <summary>Those of the view that it keeps.</summary>
    public static readonly int[] Channels = [.. Enumerable.Range(0, 8), .. Enumerable.Range(SideView.InkChannels, 4)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EdgeImage Of(EdgeImage view)
    {
        var shape = EdgeShape.OfSides;
        var values = new sbyte[shape.PositionsOf(view) * shape.Stride * Channels.Length];
        for (int pixel = shape.Margin, at = 0; at < values.Length; pixel++)
        {
            foreach (var channel in Channels)
            {
                values[at++] = view.Values[(pixel * view.Channels) + channel];
            }
        }

        return new EdgeImage(values, Channels.Length);
    }
}
