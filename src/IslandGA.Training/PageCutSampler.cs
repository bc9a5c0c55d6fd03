using IslandGA.Core;
using IslandGA.Scoring;
using IslandGA.Scoring.Networks;

namespace IslandGA.Training;

/// <summary>
/// Draws cuts through whole pages. A batch has one kind of wear and few pages, and its cuts come in groups that share
/// their rows or their column. So the rivals that a network learns to tell apart are like those of a real job.
/// </summary>
/// <param name="pages">Ink, transposed if the cuts are to run across the text.</param>
internal sealed class PageCutSampler(IReadOnlyList<GreyImage> pages, View view, Rng random) : ICutSampler
{
    private const int CutsOfPage = 32;
    private const int CutsOfGroup = 16;
    private const double SharingRows = 0.6;

    private const int MostLoss = 5;

    /// <summary>
    /// The shares of perfect cuts, of those that only lie out of line, and of frayed ones. The rest have lost paper.
    /// </summary>
    private const float Clean = 0.27f;
    private const float OutOfLine = 0.08f;
    private const double Rough = 0.3;

    /// <summary>The share of worn edges whose outermost pixels have lost some of their ink.</summary>
    private const double Rubbed = 0.4;

    /// <summary>The share of pages whose shreds are narrower than the view is deep.</summary>
    private const double Narrow = 0.45;

    /// <summary>The chance that a shred ends where the example does.</summary>
    private const double AtEnd = 0.2;

    /// <summary>Bare paper teaches little, so a cut is drawn again so many times while it finds no ink.</summary>
    private const int Tries = 4;

    /// <summary>From this ink on, of 255, a pixel counts as inked.</summary>
    private const int Inked = 101;

    /// <summary>Narrow shreds are at least this share of the view's depth wide.</summary>
    private const float Narrowest = 0.3f;

    private View _view = view;
    private GreyImage _page = pages[0];
    private (int? Cut, int? Top) _shared;
    private int _depth;
    private long _drawn;

    /// <summary>In pixels: how far the view reads beyond an example's ends.</summary>
    private int Overhang => _view.Reach * _view.Step / 2;

    public void Draw(Span<float> before, Span<float> after)
    {
        Regroup();
        var wear = _view.Wear!.Value;
        var (cut, top) = InkedPlace(_shared);
        var (above, below) = (random.Chance(AtEnd) ? 0 : Overhang, random.Chance(AtEnd) ? 0 : Overhang);
        var (first, height) = (top - above, above + _view.CropLength + below);
        var left = new InkSums(_page.Crop(cut - _depth, first, _depth, height));
        var right = new InkSums(
            _page.Crop(cut + Wearing.GapOf(wear, random), first + Wearing.StrayOf(wear, random), _depth, height)
        );
        _view.Read(left, left.Width, -1, above, before);
        _view.Read(right, 0, 1, above, after);
        WearDown(before, wear);
        WearDown(after, wear);
    }

    private void WearDown(Span<float> input, Wear wear)
    {
        Wearing.Fray(input, _view, wear, random);
        var left = wear.Loss > 0 && random.Chance(Rubbed) ? random.Between(0, 1) : 1;
        for (var start = 0; start < input.Length; start += _view.Channels)
        {
            input[start] *= left;
        }
    }

    private void Regroup()
    {
        if (_drawn % Trainer.Batch == 0)
        {
            _view = _view with { Wear = AnyWear() };
            _depth = random.Chance(Narrow) ? (int)(_view.Depth * random.Between(Narrowest, 1)) : _view.Depth;
        }

        if (_drawn % CutsOfPage == 0)
        {
            _page = pages[random.Next(pages.Count)];
        }

        if (_drawn++ % CutsOfGroup == 0)
        {
            var (cut, top) = InkedPlace((null, null));
            _shared = random.Chance(SharingRows) ? (null, top) : (cut, null);
        }
    }

    private Wear AnyWear() =>
        random.NextFraction() switch
        {
            < Clean => default,
            < Clean + OutOfLine => new Wear(Loss: 0, Slack: 1),
            var kind => new Wear(1 + random.Next(MostLoss), Slack: 1, IsRough: kind > 1 - Rough),
        };

    private (int Cut, int Top) InkedPlace((int? Cut, int? Top) given)
    {
        const int Spare = 16;
        var (side, end) = (_view.Depth + Spare, Overhang + Spare);
        for (var tries = 1; ; tries++)
        {
            var cut = given.Cut ?? side + random.Next(_page.Width - (2 * side));
            var top = given.Top ?? end + random.Next(_page.Height - _view.CropLength - (2 * end));
            if (tries == Tries || InkAround(cut, top) > CutSampler.LeastInk)
            {
                return (cut, top);
            }
        }
    }

    /// <summary>The share of some pixels near a cut that are ink.</summary>
    private float InkAround(int cut, int top)
    {
        const int Samples = 64;
        var reach = _depth / 2;
        var inked = 0;
        for (var sample = 0; sample < Samples; sample++)
        {
            var row = _page.Row(top + random.Next(_view.CropLength));
            inked += row[cut - reach + random.Next(2 * reach)] >= Inked ? 1 : 0;
        }

        return (float)inked / Samples;
    }
}
