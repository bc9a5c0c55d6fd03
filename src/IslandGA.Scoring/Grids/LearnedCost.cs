using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Grids;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring;

/// <summary>The default cost: minus the log-likelihood ratio of a true join against chance.</summary>
public sealed class LearnedCost
{
    /// <summary>The cost of one nat.</summary>
    private const float Unit = 64;

    /// <summary>
    /// Strokes wider than this are from a scan so fine that the networks would see less than a letter.
    /// </summary>
    private const int WidestStroke = 6;

    /// <summary>In pixels. A shred is never reduced to less than the letters network looks into it.</summary>
    private const int LeastReducedSide = 40;
    private const int MostScale = 4;

    private readonly ShredSet _shreds;
    private readonly int _scale;

    /// <summary>For each axis; null where the page is one shred wide or high.</summary>
    private readonly AxisModel?[] _models = new AxisModel?[2];

    /// <summary>Also trains on the insides of the shreds.</summary>
    /// <param name="format">Only tells which axes have joins.</param>
    public LearnedCost(ShredSet shreds, PageFormat format, ulong seed, Allowance allowance)
        : this(shreds, format, seed) => Learn(allowance);

    /// <summary>With the shipped networks alone.</summary>
    internal LearnedCost(ShredSet shreds, PageFormat format, ulong seed)
    {
        _shreds = shreds;
        var ink = shreds.PoseImages(new PaperTone(shreds.Faces).InkOf);
        _scale = ScaleFor(ink);
        ink = _scale == 1 ? ink : Array.ConvertAll(ink, image => image.Reduced(_scale));
        var (width, height) = ShredSet.MedianSize(ink);

        // Strips of a longer page keep all their length.
        height = format.Rows == 1 ? ink.Max(image => image.Height) : height;
        ink = [GreyImage.Filled(width, height, 0), .. ink];
        Parallel.For(0, _models.Length, Cores.OneThreadEach, axis =>
        {
            if ((axis == (int)Axis.Across ? format.Columns : format.Rows) > 1)
            {
                var images =
                    axis == (int)Axis.Across
                        ? Array.ConvertAll(ink, image => image.Fitted(width, height))
                        : Array.ConvertAll(ink, image => image.Transposed().Fitted(height, width));
                _models[axis] = new AxisModel((Axis)axis, images, new Rng(seed + (ulong)axis));
            }
        });

        if (shreds.Poses.AnyOrientation)
        {
            // Neighbours stand the same way up, even where their edges are white. Unlike a rhythm, that has no
            // exceptions.
            var leanings = new Matrix([.. ink.Select(Uprightness.Of)], ink.Length, 1, 1);
            Array.ForEach(_models, model => model?.Terms.Add(new ProductTerm(leanings, leanings), isCoarse: false, 1));
        }
    }

    /// <summary>In the scans' own pixels.</summary>
    public Wear WearOf(Axis axis) =>
        _models[(int)axis]?.Wear is { } wear
            ? wear with
            {
                Loss = wear.Loss * _scale,
                Slack = wear.Slack * _scale,
            }
            : default;

    /// <summary>
    /// Learns from a first solution, whose joins show which kinds of evidence can be trusted on this document.
    /// </summary>
    public void Refine(Layout solution)
    {
        var neighbours = new Neighbours(solution, _shreds.Poses);
        Parallel.For(0, _models.Length, Cores.OneThreadEach, axis =>
            _models[axis]?.Reweigh(image => neighbours[image - 1, Sides.Forward[axis]] + 1)
        );
    }

    /// <summary>Scores all pairs by what has been learned so far.</summary>
    /// <param name="holeShare">
    /// The chance that an empty cell beside a shred is a lost shred, and not blank paper.
    /// </param>
    public CostTable Table(float holeShare = 0) => Table(holeShare, new OwnCores());

    internal CostTable Table(float holeShare, IWorkforce workforce)
    {
        var costs = Array.ConvertAll(_models, model => model?.Costs(Unit, holeShare, workforce) ?? Free());
        return _shreds.TableOf(costs[(int)Axis.Across], costs[(int)Axis.Down], Unit);
    }

    internal void Learn(Allowance allowance) =>
        Parallel.ForEach(_models.OfType<AxisModel>(), Cores.OneThreadEach, model => model.Learn(allowance));

    /// <summary>By what factor the shreds are reduced.</summary>
    private static int ScaleFor(GreyImage[] ink)
    {
        var forStrokes = (StrokeWidth(ink) + WidestStroke - 1) / WidestStroke;
        var forSize = ink.Min(image => Math.Min(image.Width, image.Height)) / LeastReducedSide;
        return Math.Clamp(Math.Min(forStrokes, forSize), 1, MostScale);
    }

    /// <summary>The median length of a run of ink along a row.</summary>
    private static int StrokeWidth(GreyImage[] ink)
    {
        const int Sampled = 100;
        var runs = new Histogram();
        foreach (var image in ink.Take(Sampled))
        {
            var run = 0;
            foreach (var pixel in image.Pixels)
            {
                if (pixel < GreyImage.HalfInk && run > 0)
                {
                    runs.Add([(byte)Math.Min(run, byte.MaxValue)]);
                }

                run = pixel < GreyImage.HalfInk ? 0 : run + 1;
            }
        }

        return runs.Total == 0 ? 1 : runs.Quantile(0.5);
    }

    private JoinCosts Free()
    {
        var (costs, zeros) = (new JoinCostsBuilder(_shreds.Poses.Count, Unit), new int[_shreds.Poses.Count + 1]);
        Parallel.For(PoseSet.Blank, _shreds.Poses.Count, Cores.OneThreadEach, first => costs.AddRow(first, zeros));
        return costs.Build();
    }
}
