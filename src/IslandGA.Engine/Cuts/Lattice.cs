using IslandGA.Core.Layouts;

namespace IslandGA.Engine.Cuts;

/// <summary>Shreds as they lie in columns, which is all that it takes to tell whether pins can hold together.</summary>
/// <param name="Lengths">Of each shred: in steps for chips, and in cells on a grid.</param>
/// <param name="Tolerance">Two joins whose heights differ by no more are one.</param>
/// <param name="Grid">What a fragment has to fit, if anything.</param>
internal sealed record Lattice(int[] Lengths, int Tolerance, PageFormat? Grid, Func<Join, int> DropOf);
