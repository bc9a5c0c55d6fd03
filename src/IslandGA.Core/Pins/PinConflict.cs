using IslandGA.Core.Layouts;

namespace IslandGA.Core.Pins;

/// <summary>Why some pins cannot all hold, and their numbers.</summary>
internal sealed record PinConflict(Conflict Kind, int[] Culprits)
{
    /// <summary>Beyond this many suspects, narrowing them down would take longer than reading the list.</summary>
    private const int MostSuspects = 300;

    /// <summary>In words, of "they", the culprits.</summary>
    public string Cause(PageFormat? grid) =>
        Kind switch
        {
            Conflict.Overlap => "they put two shreds in one place, or one shred in two",
            Conflict.TooLarge => $"the kept joins make a piece that does not fit {OptionNames.Grid} {grid}",
            _ => "they keep and forbid the same join",
        };

    /// <summary>Lets off every suspect without whom the others are still in conflict.</summary>
    public static int[] Narrowed(int[] suspects, Func<int[], bool> areInConflict)
    {
        foreach (var spared in suspects.Length > MostSuspects ? [] : Enumerable.Reverse(suspects))
        {
            int[] rest = [.. suspects.Except([spared])];
            suspects = areInConflict(rest) ? rest : suspects;
        }

        return suspects;
    }
}
