using IslandGA.Core;

namespace IslandGA.Scoring.Networks;

/// <summary>Draws training examples. Any line through a shred is a cut whose two sides truly belong together.</summary>
/// <param name="wear">The examples are worn in the same way.</param>
internal sealed class CutSampler(IReadOnlyList<InkSums> shreds, View view, Wear wear, Rng random) : ICutSampler
{
    /// <summary>
    /// An example with less ink than this share is bare paper, which teaches little and is mostly drawn again.
    /// </summary>
    public const float LeastInk = 0.02f;

    private readonly double _bareKept = wear.IsRough ? 0.04 : 0.15;

    /// <summary>What each side of a cut has to itself at least. A view that is deeper sees the shred end.</summary>
    private readonly int _depth = Math.Clamp(shreds[0].Width * 2 / 5, 1, view.Depth);

    public void Draw(Span<float> before, Span<float> after)
    {
        while (true)
        {
            var shred = shreds[random.Next(shreds.Count)];
            var length = Math.Min(view.CropLength, shred.Height);
            var top = random.Next(shred.Height - length + 1);
            var gap = Math.Min(Wearing.GapOf(wear, random), shred.Width - (2 * _depth));
            var cut = _depth + random.Next(shred.Width - (2 * _depth) - gap + 1);
            if (shred.Mean(cut - _depth, top, cut + gap + _depth, top + length) > LeastInk || random.Chance(_bareKept))
            {
                view.Read(shred, cut, -1, top, before);
                view.Read(shred, cut + gap, 1, top + Wearing.StrayOf(wear, random), after);
                Wearing.Fray(before, view, wear, random);
                Wearing.Fray(after, view, wear, random);
                return;
            }
        }
    }
}
