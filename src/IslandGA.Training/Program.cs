using IslandGA.Training;
using IslandGA.Training.Chips;
using IslandGA.Training.Practice;

// Trains the networks that ship with the tool, and writes their weights into a folder. See deploy/train.sh.
if (args is not [var weights, var store, .. var cuts] || cuts.Except(["grids", "chips"]).Any())
{
    Console.Error.WriteLine("usage: IslandGA.Training WEIGHTS_FOLDER PAGES_FOLDER [grids] [chips]");
    return 2;
}

var workshop = new Workshop(weights, store);
if (cuts is [] || cuts.Contains("grids"))
{
    GridTraining.Run(workshop);
}

if (cuts is [] || cuts.Contains("chips"))
{
    ChipTraining.Run(workshop);
}

return 0;
