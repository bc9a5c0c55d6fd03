using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Merging;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>A layout that is made of a mesh's likeliest joins.</summary>
/// <param name="Likely">Those that deserve a place at the head of the shortlist.</param>
internal sealed record Weave(Layout Layout, long Cost, Join[] Likely)
{
    /// <summary>
    /// The chances at which a join is made before any merging, is proposed for it, and is shortlisted.
    /// </summary>
    private const float Sure = 0.9f;
    private const float Proposed = 1e-3f;
    private const float Listed = 0.05f;

    /// <param name="start">Its fragments stay as they are.</param>
    public static Weave Of(Mesh mesh, Layout start, ChipCosts costs)
    {
        var table = costs.Table;
        Join[] LikelierThan(float chance) => [.. mesh.LikelierThan(chance).Select(table.Usual).Distinct()];

        var fragments = new ChipFragments(table.Sizes);
        fragments.Keep(start, Contact.AllIn(start, table.Sizes));
        foreach (var move in LikelierThan(Sure).Select(fragments.MoveFor))
        {
            if (move.Host != move.Guest && !fragments.Collides(move, table.Sizes.PlayOfEnds))
            {
                fragments.Merge(move);
            }
        }

        var sure = Relaxation.Of(ChipArrangement.Of(fragments.Placed(), table), costs);
        var assembly = new ChipAssembly(costs, new Proposals(LikelierThan(Proposed), table.Poses));
        var layout = assembly.Extended(sure, Enumerable.Range(0, table.Poses.Shreds));
        return new Weave(layout, costs.CostOf(layout), LikelierThan(Listed));
    }

    /// <summary>The table with the likely joins before the rest of its shortlist.</summary>
    public ChipTable Heading(ChipTable table)
    {
        var ofChips = Likely.ToLookup(join => join with { Offset = 0 });
        bool IsLikely(Join join) => ofChips[join with { Offset = 0 }].Any(own => table.Sizes.AreSame(own, join));
        return table with { Shortlist = [.. Likely, .. table.Shortlist.Where(join => !IsLikely(join))] };
    }
}
