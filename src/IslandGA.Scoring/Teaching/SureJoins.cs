using IslandGA.Core;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Teaching;

/// <summary>A bag's sure joins as the networks see them: some to learn from, and some to check on.</summary>
internal sealed record SureJoins(KnownJoins Taught, KnownJoins Withheld)
{
    /// <summary>More would take memory, and a lesson is too short to come to them.</summary>
    private const int MostJoins = 9000;

    /// <summary>
    /// One join in so many is withheld. It goes by its chips, so no lesson of the bag has ever taught it.
    /// </summary>
    private const int JoinsOfWithheld = 8;

    /// <param name="sure">Of the layout.</param>
    public static SureJoins Of(Layout layout, Contact[] sure, ChipEvidence evidence, DescribedChips chips)
    {
        var strips = sure.GroupBy(contact => layout.Sites[contact.Cell] with { Y = 0 }).ToArray();
        var taken = strips.Evenly(
            (int)Math.Min(strips.Length, (long)strips.Length * MostJoins / Math.Max(sure.Length, 1))
        );
        var poses = taken
            .SelectMany(strip => strip)
            .SelectMany(contact => new[] { contact.Join.Pose, contact.Join.Other });
        var views = poses.Distinct().AsParallel().Select(pose => (pose, chips.ViewsOf(pose))).ToDictionary();

        // A join's own evidence tells its offset more exactly than the layout, in which it is one of many springs.
        TrueJoin Known(Contact contact, int strip)
        {
            const float PixelsOfStep = (float)SideView.PixelsOfRow / ChipSizes.StepsOfRow;
            var (join, middle) = (contact.Join, layout.Sites[contact.Cell].Y * PixelsOfStep);
            var drop = (join.Offset + evidence.Of(join).Slip) * PixelsOfStep;
            return new TrueJoin(
                new KnownChip(strip, middle, views[join.Pose]),
                new KnownChip(strip + 1, middle + drop, views[join.Other])
            );
        }

        bool IsWithheld(Join join)
        {
            var (one, other) = join.ShredsIn(chips.Table.Poses);
            return Rng.OfPair(salt: 0, one, other) % JoinsOfWithheld == 0;
        }

        KnownJoins JoinsOf(bool areWithheld)
        {
            var ofSides = (
                from strip in taken.Index()
                from contact in strip.Item
                where IsWithheld(contact.Join) == areWithheld
                select (contact.Join.Side, Join: Known(contact, strip.Index))
            ).ToLookup(known => known.Side, known => known.Join);
            return new KnownJoins([.. ofSides[Side.Right]], [.. ofSides[Side.Bottom]], chips.Kinships, Quarters: null);
        }

        return new SureJoins(JoinsOf(areWithheld: false), JoinsOf(areWithheld: true));
    }
}
