using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine.Solving;

/// <summary>
/// What a job starts from: nothing, a recipe, or its case's checkpoint with the same shreds or with more.
/// </summary>
internal sealed class Outset
{
    private readonly SolveOptions _options;
    private readonly Case _case;

    public Outset(SolveOptions options, Case kept)
    {
        (_options, _case) = (options, kept);
        var folder = options.Resume ? options.CheckpointFolder ?? throw NothingToResume() : null;
        if (options.RecipeFile is { } path)
        {
            Recipe = Recipe.Read(path);
            Plan = SolvePlan.From(new StoredSettings(Recipe.Settings).Repeating(options));
        }
        else if (folder is null)
        {
            Plan = SolvePlan.From(options);
        }
        else if (!CheckpointReader.IsIn(folder) && kept.Given is { } given)
        {
            // The job was ended before its first layout.
            Plan = SolvePlan.From(given.Restarting(options));
        }
        else
        {
            Unchanged = CheckpointReader.Read(folder);
            Precedent = Unchanged.Precedent;
            Plan = SolvePlan.From(
                Unchanged.Settings.ForMoreShreds(kept.Given, options).Under(options, Precedent.Sorting.Cut)
            );
        }

        if (Precedent is null)
        {
            kept.Note(Plan);
        }
    }

    public SolvePlan Plan { get; private set; }

    /// <summary>That which the job repeats, if any.</summary>
    public Recipe? Recipe { get; }

    /// <summary>What the job goes on from, if anything.</summary>
    public Precedent? Precedent { get; }

    /// <summary>
    /// The same with its cost table. Null once the shreds have turned out to be more than that knows.
    /// </summary>
    public Checkpoint? Unchanged { get; private set; }

    /// <summary>Holds the scans against what the job goes on from, and puts them in the order of its case.</summary>
    /// <param name="source">What errors call them.</param>
    public Scan[] TakeIn(Scan[] scans, string source, Stages stages)
    {
        var fingerprint = Sorting.FingerprintOf(scans);
        if (Recipe is not null && Recipe.Input != fingerprint)
        {
            throw new InputException($"{_options.RecipeFile} was made from other shreds than those in {source}.");
        }

        if (Unchanged?.Fingerprint == fingerprint)
        {
            Plan = SolvePlan.From(Unchanged.Settings.Under(_options, Unchanged.Sorting.Cut));
        }
        else if (Unchanged is not null)
        {
            RequireAll(Unchanged.Placed, scans, source);
            Unchanged = null;
            _case.Note(Plan);
        }

        return new Additions(stages).MarkedAmong(scans, Precedent?.Sorting.Placed);
    }

    public InputException OtherShreds(string source, string detail = "") =>
        new(
            $"The checkpoint in {_options.CheckpointFolder} was made from other shreds than those in {source}{detail}."
        );

    private static OptionsException NothingToResume() =>
        new($"{OptionNames.Resume} needs {OptionNames.CheckpointFolder}.");

    private void RequireAll(string[] placed, Scan[] scans, string source)
    {
        var present = new Lookalikes<Scan>(scans, scan => scan.Look);
        var gone = placed.Where(look => present.TakeOne(look) is []).ToHashSet();
        if (gone.Count > 0)
        {
            var names = Survey.Listed(
                _case.Looks.Where(shred => gone.Contains(shred.Value)).Select(shred => shred.Key)
            );
            var which = names == "" ? $"{gone.Count} of its shreds" : names;
            throw OtherShreds(
                source,
                $". Missing, or with other pixels: {which}. Without {OptionNames.Resume} the job starts afresh, "
                    + "and keeps the verdicts on the others"
            );
        }
    }
}
