using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>Builds a layout from nothing, for the first population.</summary>
internal interface IStart
{
    Layout Build(Rng random);
}
