using IslandGA.Engine.Judging;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;

namespace IslandGA.Engine;

/// <summary>Has a person correct a job's pages before they are written.</summary>
/// <returns>The pages as that person last saw them. They honour every verdict.</returns>
internal delegate Task<Edition> Reviewer(Job job, Docket docket, Edition edition, CheckpointSaver saver);
