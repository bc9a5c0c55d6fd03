using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Networks;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Grids;

/// <summary>
/// Gathers the evidence for joins across vertical cuts. The other axis is the same on transposed images.
/// </summary>
internal sealed class AxisModel
{
    /// <summary>Training reads a sample of this size, so its time does not grow with the bag.</summary>
    private const int SamplePixels = 12_000_000;

    /// <summary>Counts settle far sooner than weights.</summary>
    private const int CountedPixels = 1_000_000;

    /// <summary>
    /// The shipped network's weight, and what is left of it once it shares its evidence with one trained here.
    /// </summary>
    private const float LettersAlone = 0.8f;
    private const float LettersBesideOwn = 0.45f;

    /// <summary>
    /// Where the other terms start. They overlap in what they see, so each counts for less than it says.
    /// </summary>
    private const float ContextWeight = 0.25f;
    private const float TornWeight = 0.7f;
    private const float RowsWeight = 0.4f;
    private const float SpacingWeight = 0.7f;
    private const float PitchWeight = 0.5f;
    private const float StrokesWeight = 0.4f;
    private const float CoarseNetworkWeight = 0.3f;

    /// <summary>Across the text, the layout network says little that the rows of ink have not said.</summary>
    private const float LayoutAcross = 0.2f;

    /// <summary>Narrower shreds have no inside to learn from.</summary>
    private const int LeastWidth = 3;

    /// <summary>
    /// The terms are weighed by so many blocks of edges. The driver scores those itself, so a large bag has fewer.
    /// </summary>
    private const int ManyBlocks = 16;
    private const int FewBlocks = 6;

    /// <summary>About three lines of text.</summary>
    private const int StretchLength = 200;

    private readonly GreyImage[] _images;
    private readonly GreyImage[] _examples;
    private readonly Rng _random;
    private readonly ITerm _lettersInMix;
    private readonly bool _isStrip;
    private readonly Margins _margins;
    private GridPairs _pairs;

    /// <summary>Finds out how the cuts are worn, and gathers the terms that need no training.</summary>
    /// <param name="images">The ink of a blank shred, and then of each pose.</param>
    public AxisModel(Axis axis, GreyImage[] images, Rng random)
    {
        _isStrip = StripGauge.IsStrip(images[0]);
        if (_isStrip)
        {
            Rim.Remove(images);
        }

        (_images, _random, _examples) = (images, random, images[1..]);
        random.Shuffle(_examples.AsSpan());
        var gauge = new WearGauge(axis, images);
        Wear = _isStrip ? new StripGauge(images, Sample(CountedPixels)).Estimate() : gauge.Estimate();
        var letters = gauge.LettersFor(Wear);

        var (width, length) = (images[0].Width, images[0].Height);
        var profiles = images.AsParallel().AsOrdered().Select(InkProfile.OfColumns).ToArray();
        Terms = new TermMix(images.Length, Wear.Shifts, Math.Max(1, length / StretchLength));
        _margins = new Margins(profiles);
        _pairs = new GridPairs(Terms, _margins, length);

        // Single pixels tell nothing across a frayed cut. And a large bag is scored on the nodes, which must see none.
        if (!Wear.IsRough && !_pairs.IsLarge)
        {
            Terms.Add(new ContextTerm(images, Sample(2 * CountedPixels), Wear.Loss), isCoarse: false, ContextWeight);
        }

        _lettersInMix = axis == Axis.Down ? new InkedTerm(letters, _margins) : letters;
        Terms.Add(_lettersInMix, isCoarse: false, LettersAlone);
        // A whole strip has evidence to spare, and gains nothing from it.
        if (Wear.IsRough && axis == Axis.Across && !_isStrip)
        {
            Terms.Add(TornEdges.TermFor(images), isCoarse: false, TornWeight);
        }

        Terms.Add(new ShiftTerm(), isCoarse: false, 1);
        Terms.Add(ProfileTerm.OfRows(images), isCoarse: true, RowsWeight);
        var layout = ShippedNetwork.Layout(axis).Load(Wear).TermFor(images);
        Terms.Add(layout, isCoarse: true, CoarseWeight * (axis == Axis.Across ? LayoutAcross : 1));
        if (width < LeastWidth)
        {
            return;
        }

        Terms.Add(SpacingTerm.For(profiles, Wear.Loss), isCoarse: true, SpacingWeight);
        if (ProfileTerm.OfPitch(profiles, Wear.Loss) is { } pitch)
        {
            Terms.Add(pitch, isCoarse: true, PitchWeight);
        }
    }

    public Wear Wear { get; }

    public TermMix Terms { get; }

    /// <summary>Along a strip, the coarse networks say the same thing line after line.</summary>
    private float CoarseWeight => CoarseNetworkWeight * Math.Min(1, 2f * StretchLength / _images[0].Height);

    public JoinCosts Costs(float unit, float holeShare, IWorkforce workforce) =>
        new AxisCosts(_pairs, unit, holeShare).Build(workforce);

    /// <param name="successorOf">The image that follows an image in a solution; 0 for none.</param>
    public void Reweigh(Func<int, int> successorOf) =>
        Terms.Reweigh(successorOf, _pairs.IsLarge ? FewBlocks : ManyBlocks);

    /// <summary>
    /// Trains networks on the shreds' own insides, which know this document's type as no shipped one can.
    /// </summary>
    public void Learn(Allowance allowance)
    {
        var (width, length) = (_images[0].Width - Wear.Loss, _images[0].Height);
        if (_images[0].Width < LeastWidth)
        {
            return;
        }

        // Each gets its share of the time that is still left.
        (View View, double Share, float Weight)[] wanted =
        [
            (Views.Rhythm(width, length), 0.1, CoarseWeight),
            (Views.Lines(width, length), 0.2, CoarseWeight),
            (Views.Strokes(width, length), 1, StrokesWeight),
        ];

        // Frayed edges take longer to learn, and a strip has so much edge that the last steps still pay.
        var effort = _isStrip ? Allowance.MostEffort : allowance.Effort;
        var examples = Array.ConvertAll(Sample(SamplePixels), example => new InkSums(example));
        var trained = new List<(JoinNetwork Network, bool IsCoarse, float Weight)>();
        foreach (var (view, share, weight) in wanted.Where(_ => allowance.Spent < 1))
        {
            var network = new JoinNetwork(view, _random);
            network.Train(
                new CutSampler(examples, view, Wear, _random),
                (int)(view.Steps * effort),
                allowance.Share(share)
            );
            trained.Add((network, view.IsCoarse, weight));
        }

        trained.ForEach(entry => Terms.Add(entry.Network.TermFor(_images), entry.IsCoarse, entry.Weight));
        Terms.Weigh(_lettersInMix, LettersBesideOwn);

        // With other terms it is other work, which the nodes have to fetch anew.
        _pairs = new GridPairs(Terms, _margins, length);
    }

    private GreyImage[] Sample(int pixels) =>
        _examples[..Math.Clamp(pixels / _images[0].Pixels.Length, 1, _examples.Length)];
}
