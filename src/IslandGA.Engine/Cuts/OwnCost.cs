using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>Makes a cost table from <see cref="SolveOptions.JoinCost"/>.</summary>
internal static class OwnCost
{
    /// <summary>The cost of one nat.</summary>
    private const float Unit = 64;

    /// <summary>Far beyond certainty, and still far below what breaking a pin costs.</summary>
    private const double MostNats = 1000;

    public static CostTable TableFor(
        GridBag bag,
        Func<PosedShred?, Axis, PosedShred?, double> natsOf,
        ScoringContext context
    )
    {
        var shreds = bag.InGrey();
        PosedShred Posed(GreyImage image, int pose) => new(bag.NameOf(pose), bag.Poses.IsUpsideDown(pose), image);
        PosedShred?[] blankAndPoses = [null, .. shreds.PoseImages(image => image).Select(Posed)];
        context.Stages.Headway.Expect(2 * blankAndPoses.Length);

        int CostOf(PosedShred? first, Axis axis, PosedShred? second)
        {
            var nats = ReferenceEquals(first, second) ? 0 : natsOf(first, axis, second);
            return double.IsNaN(nats)
                ? throw new OptionsException(
                    $"{OptionNames.JoinCost} gives no number for {NameOf(first)} and {NameOf(second)}."
                )
                : (int)Math.Round(Unit * Math.Clamp(nats, -MostNats, MostNats));
        }

        JoinCosts Along(Axis axis)
        {
            var costs = new JoinCostsBuilder(bag.Poses.Count, Unit);
            Cores.ForEach(blankAndPoses.Length, index =>
            {
                context.Stages.Interrupt.ThrowIfCancellationRequested();
                costs.AddRow(
                    index - 1,
                    Array.ConvertAll(blankAndPoses, second => CostOf(blankAndPoses[index], axis, second))
                );
                context.Stages.Headway.Step();
            });
            return costs.Build();
        }

        return shreds.TableOf(Along(Axis.Across), Along(Axis.Down), Unit);
    }

    private static string NameOf(PosedShred? shred) => shred?.Name ?? "blank paper";
}
