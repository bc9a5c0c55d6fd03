using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Costing;

/// <summary>
/// Evens out the heights of a layout. A merge takes its offset from one join, whose error would otherwise add up along
/// a fragment and strain the loops that close later. So every join is a spring, and each chip goes where its springs
/// balance.
/// </summary>
internal static class Relaxation
{
    private const int Sweeps = 12;

    /// <summary>Against a clear join along an edge. Torn ends tell a height less exactly.</summary>
    private const float StiffnessOfEnds = 0.3f;

    /// <summary>From this gain on, a join pulls with its full strength.</summary>
    private const float ClearGain = 6 * ChipTable.Unit;

    private const float LeastStiffness = 0.02f;

    public static Layout Of(Layout layout, ChipCosts costs)
    {
        var springs = Contact
            .AllIn(layout, costs.Sizes)
            .Where(contact => contact.IsJoin)
            .Select(join => SpringOf(join, costs))
            .ToArray();
        var moves = Balance(springs, layout.Cells.Length, Sweeps);
        var sites = new Site[moves.Length];
        for (var cell = 0; cell < sites.Length; cell++)
        {
            sites[cell] = layout.Sites[cell] with { Y = layout.Sites[cell].Y + (int)MathF.Round(moves[cell]) };
        }

        return ChipArrangement.InReadingOrder([.. layout.Cells], sites, costs.Table.Poses);
    }

    /// <summary>
    /// How far each end of the springs has to move for their pulls to cancel: a Jacobi iteration with momentum.
    /// </summary>
    public static float[] Balance(Spring[] springs, int ends, int sweeps)
    {
        const float Momentum = 0.7f;
        var (moves, speeds, pulls, weights) = (new float[ends], new float[ends], new float[ends], new float[ends]);
        foreach (var spring in springs)
        {
            weights[spring.One] += spring.Stiffness;
            weights[spring.Other] += spring.Stiffness;
        }

        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            Array.Clear(pulls);
            foreach (var (one, other, slack, stiffness) in springs)
            {
                var pull = stiffness * (slack - moves[other] + moves[one]);
                pulls[other] += pull;
                pulls[one] -= pull;
            }

            for (var end = 0; end < ends; end++)
            {
                speeds[end] = (Momentum * speeds[end]) + (pulls[end] / (2 * weights[end] + LeastStiffness));
                moves[end] += speeds[end];
            }
        }

        return moves;
    }

    private static Spring SpringOf(Contact contact, ChipCosts costs)
    {
        if (contact.Join.Side == Side.Bottom)
        {
            return new Spring(contact.Cell, contact.OtherCell, -contact.Gap, StiffnessOfEnds);
        }

        var fit = costs.Evidence.Of(contact.Join);
        return new Spring(
            contact.Cell,
            contact.OtherCell,
            fit.Slip,
            Math.Clamp(fit.Gain / ClearGain, LeastStiffness, 1)
        );
    }
}

/// <param name="Slack">
/// How far down the other end would have to move, against the one, for the spring to be at rest.
/// </param>
internal readonly record struct Spring(int One, int Other, float Slack, float Stiffness);
