using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>
/// How a real shredder treats paper. Lengths are standard deviations in widths of a chip, unless they say otherwise.
/// The defaults lie between the chips of two real shredders; docs/performance.md compares them.
/// </summary>
internal sealed record Roughness
{
    /// <summary>Each property varies by up to this factor between shredders, either way.</summary>
    private const float Range = 2;

    /// <summary>The share of shredders that do not do a certain kind of harm at all.</summary>
    private const double Spared = 0.2;

    /// <summary>The line along which the print parts strays from the blade: slowly, in waves, and in jags.</summary>
    public float Drift { get; init; } = 0.014f;

    public float Wander { get; init; } = 0.013f;

    public float Jag { get; init; } = 0.003f;

    /// <summary>A slanting tear leaves the paper's bare inside standing beyond that line, on either side.</summary>
    public float Lip { get; init; } = 0.02f;

    /// <summary>The paper that each long edge loses, in small nicks and evenly.</summary>
    public float Nick { get; init; } = 0.014f;

    public float Kerf { get; init; } = 0.006f;

    /// <summary>How often, in one width of edge, the tear runs far off the blade or takes a bite.</summary>
    public float Accidents { get; init; } = 0.04f;

    /// <summary>How deep the print is rubbed off along the edges.</summary>
    public float Rim { get; init; } = 0.012f;

    /// <summary>How far the tooth's point stands out from its corners. This one is a mean.</summary>
    public float Point { get; init; } = 0.3f;

    /// <summary>How far a tooth tears before or after its turn.</summary>
    public float Early { get; init; } = 0.15f;

    /// <summary>Of an end's own shape, which both chips share.</summary>
    public float Rip { get; init; } = 0.045f;

    /// <summary>The paper that each end loses, or keeps as a lip.</summary>
    public float Fray { get; init; } = 0.07f;

    /// <summary>The share of a notch's ears that is crushed, on average.</summary>
    public float Blunting { get; init; } = 0.45f;

    public float Bow { get; init; } = 0.025f;

    /// <summary>How far creases move the rows along a chip.</summary>
    public float Creasing { get; init; } = 0.006f;

    /// <summary>The share of the light that a fold or a stain takes.</summary>
    public float Folds { get; init; } = 0.06f;

    /// <summary>How much of the print is rubbed off in patches, from 0 to about 1.</summary>
    public float Rubbing { get; init; } = 0.3f;

    /// <summary>The share of the light that the shadow or the backing's fringe takes at the very edge.</summary>
    public float Fringe { get; init; } = 0.25f;

    /// <summary>Whether the long edges were cropped straight after scanning, so that they show no tear.</summary>
    public bool IsTrimmed { get; init; }

    /// <summary>How far such a crop lies to one side of its strip.</summary>
    public float Miscrop { get; init; } = 0.02f;

    /// <summary>
    /// Whether trimmed strips lay side by side on the scanner, so that a crop shows some of the next.
    /// </summary>
    public bool ShowsNeighbours { get; init; }

    /// <summary>Whether the outline is given in whole pixels.</summary>
    public bool IsHardEdged { get; init; }

    /// <summary>Rougher or milder in every way. The tooth keeps its shape.</summary>
    public Roughness Times(float factor) => Scaled(() => factor, () => factor);

    /// <summary>Another shredder of the same kind.</summary>
    public Roughness Varied(Rng random)
    {
        float Factor() => MathF.Pow(Range, random.Between(-1, 1));
        return Scaled(Factor, () => random.Chance(Spared) ? 0 : Factor()) with
        {
            Point = Point * random.Between(0.3f, 1.6f),
        };
    }

    private Roughness Scaled(Func<float> ofTear, Func<float> ofHarm) =>
        this with
        {
            Drift = Drift * ofTear(),
            Wander = Wander * ofHarm(),
            Jag = Jag * ofHarm(),
            Lip = Lip * ofHarm(),
            Nick = Nick * ofTear(),
            Kerf = Kerf * ofHarm(),
            Accidents = Accidents * ofHarm(),
            Rim = Rim * ofHarm(),
            Early = Early * ofHarm(),
            Rip = Rip * ofTear(),
            Fray = Fray * ofTear(),
            Blunting = Blunting * ofHarm(),
            Bow = Bow * ofTear(),
            Creasing = Creasing * ofHarm(),
            Folds = Folds * ofHarm(),
            Rubbing = Rubbing * ofHarm(),
            Fringe = Fringe * ofHarm(),
            Miscrop = Miscrop * ofTear(),
        };
}
