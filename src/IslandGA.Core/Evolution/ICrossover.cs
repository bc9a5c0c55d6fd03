using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

internal interface ICrossover
{
    Layout Cross(Individual mother, Individual father, Rng random);
}
