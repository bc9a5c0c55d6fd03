using IslandGA.Cluster.Network;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Contract;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine;

/// <summary>
/// What is known of the shreds, and how to solve them. Whatever is left null is inferred, or has a default.
/// </summary>
public sealed record SolveOptions
{
    /// <summary>How the shredder has cut.</summary>
    public CutKind Cut { get; init; }

    /// <summary>The columns and rows of shreds on one page.</summary>
    public (int Columns, int Rows)? Grid { get; init; }

    /// <summary>How many pages are mixed together. With a <see cref="Grid"/>, the default is one.</summary>
    public int? Pages { get; init; }

    /// <summary>Whether each shred may be upside down.</summary>
    public bool? AnyOrientation { get; init; }

    /// <summary>Whether the images NAMEa and NAMEb are the two sides of one shred.</summary>
    public bool? TwoSided { get; init; }

    /// <summary>The scans' resolution, where their files state none or a wrong one.</summary>
    public int? Dpi { get; init; }

    /// <summary>
    /// The languages in which Tesseract reads the pages, such as <c>eng+deu</c>. It has to be on the PATH. Without
    /// them, the pages get no text.
    /// </summary>
    public string? OcrLanguages { get; init; }

    /// <summary>
    /// The longest that solving and saving may take. With ample time, more is learned from the shreds.
    /// </summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The generations that each island breeds.</summary>
    public int? Generations { get; init; }

    /// <summary>
    /// Whether to stop when nothing improves. That is the default unless <see cref="Generations"/> is given.
    /// </summary>
    public bool? StopsOnConvergence { get; init; }

    /// <summary>
    /// Whether networks may be trained on the shreds where the shipped ones leave doubt. Without that a job is several
    /// times as quick, and finds fewer joins on unusual print.
    /// </summary>
    public bool Learns { get; init; } = true;

    /// <summary>The random seed. The default is a new one each time.</summary>
    public ulong? Seed { get; init; }

    /// <summary>How many islands search. The default is one for each core.</summary>
    public int? Islands { get; init; }

    /// <summary>Changes how they breed, such as <c>search =&gt; search with { Population = 64 }</c>.</summary>
    public Func<SearchSettings, SearchSettings>? Search { get; init; }

    /// <summary>The bytes that the archive may take in this process. The default is 1 GB.</summary>
    public long? ArchiveMemory { get; init; }

    /// <summary>
    /// A cost of your own for the joins of a grid or of strips, in place of the learned one. It is given a shred, an
    /// axis and the shred that follows along it, to the right or below; null stands for blank paper. It returns how
    /// unlikely that join is, in nats, which count from -1,000 to 1,000. It is called for all pairs, from several
    /// threads at once.
    /// </summary>
    public Func<PosedShred?, Axis, PosedShred?, double>? JoinCost { get; init; }

    /// <summary>Joins that the result must have.</summary>
    public IReadOnlyList<NamedJoin> Keep { get; init; } = [];

    /// <summary>Joins that the result must not have.</summary>
    public IReadOnlyList<NamedJoin> Forbid { get; init; } = [];

    /// <summary>The path of a CSV file with further pins, as the report saves it.</summary>
    public string? PinsFile { get; init; }

    /// <summary>
    /// The folder that keeps the case: every verdict, what the stages have finished, and a checkpoint whenever the
    /// layout improves. One job at a time can use it. Without one, all pixels stay in memory.
    /// </summary>
    public string? CheckpointFolder { get; init; }

    /// <summary>
    /// Whether to continue the job in the <see cref="CheckpointFolder"/>, with its settings and its layout. Any further
    /// shreds are taken in.
    /// </summary>
    public bool Resume { get; init; }

    /// <summary>
    /// Whether to solve so that another person gets the same layout, on any number of cores. One island then searches,
    /// and the result is saved with a <c>repeat.json</c>.
    /// </summary>
    public bool IsRepeatable { get; init; }

    /// <summary>The path of such a <c>repeat.json</c>, which gives the settings, the seed and the pins.</summary>
    public string? RecipeFile { get; init; }

    /// <summary>The cluster whose nodes score and search. Without one, this process does.</summary>
    public NetworkSettings? Cluster { get; init; }

    /// <summary>Whether a cluster beyond this machine may be used without TLS.</summary>
    public bool Insecure { get; init; }

    /// <summary>
    /// Whether the nodes may see the chips of a bag. They then describe its edges, which takes work off this process.
    /// </summary>
    public bool SharesPixels { get; init; }

    /// <summary>Told at the start of each phase, and a few times a second.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Told what is inferred, set aside or doubtful, and how the islands fare.</summary>
    public ILogger? Logger { get; init; }

    internal Preset? Preset { get; init; }

    internal CostKind? Cost { get; init; }

    /// <summary>Whether the pages are read without <see cref="OcrLanguages"/>, where Tesseract is installed.</summary>
    internal bool TranscribesIfPossible { get; init; }

    /// <summary>The part of the <see cref="Time"/> that had passed before the call.</summary>
    internal TimeSpan Spent { get; init; }

    /// <summary>Whether the results are saved in the <see cref="CheckpointFolder"/> before that is let go.</summary>
    internal bool Saves { get; init; }
}
