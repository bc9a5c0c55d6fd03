using System.Security;
using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>One handwritten A4 page, as HTML, on plain, ruled or squared paper. Lengths are in millimetres.</summary>
internal sealed class NoteDesign
{
    private const float Width = 210;
    private const float Height = 296;

    /// <summary>More than any line holds.</summary>
    private const int WordsOfLine = 30;

    private static readonly StrokeFont[] Pens = [new("scripts"), new("scripts"), new("cursive"), new("futural")];

    private static readonly string[] Fonts =
    [
        "DkgHandwriting",
        "DkgHandwriting",
        "Breip",
        "Breip",
        "Because We Build",
        "Because We Connect",
        "Because We Create",
        "Because We Learn",
        "Because We Mentor",
        "Because We Organize",
        "Comic Neue",
        "Dancing Script",
        "Dancing Script",
        "Humor Sans",
        "Joscelyn",
        "Klee One",
        "Kristi",
        "Kristi",
    ];

    private readonly Script _script;
    private readonly Rng _random;

    /// <summary>Null for a page that is set in a font.</summary>
    private readonly Hand? _hand;
    private readonly string _font;
    private readonly bool _isInCapitals;
    private readonly float _capital;
    private readonly float _pen;
    private readonly float _slant;

    public NoteDesign(Script script, Rng random)
    {
        (_script, _random) = (script, random);
        _isInCapitals = random.Chance(0.2);
        var pen = _isInCapitals ? Pens[^1] : random.OneOf(Pens);
        _hand = random.Chance(0.55) ? new Hand(pen, random) : null;
        _font = random.OneOf(Fonts);
        _capital = random.Between(2.8f, random.OneOf(5, 8));
        _pen = random.Between(0.2f, Math.Min(0.9f, _capital / 6));
        _slant = random.Between(-8, random.OneOf(10, 35));
    }

    public string Html()
    {
        var pitch = Math.Max(6, _capital * _random.Between(1.3f, 2.2f));
        var (left, top) = (_random.Between(8, 35), _random.Between(15, 35));
        var step = pitch * _random.OneOf(1, 1, 1, 2);
        var lines = Enumerable.Sequence(top + pitch, Height - 10, step).Select(baseline => Line(left, baseline));
        var ink = _random.OneOf(0, 0, _random.Next(110));
        return $"""
            <section><svg viewBox="0 0 {Width} {Height}" style="display:block">
            {Ruling(left, top, pitch)}
            <g fill="rgb({ink},{ink},{ink})" stroke="rgb({ink},{ink},{ink})" stroke-linecap="round"
              stroke-linejoin="round">{string.Concat(lines)}</g>
            </svg></section>
            """;
    }

    private string Ruling(float left, float top, float pitch)
    {
        string Across(float step) => string.Concat(Enumerable.Sequence(top, Height, step).Select(y => $"M0 {y}h210"));
        string Down(float step) => string.Concat(Enumerable.Sequence(1, Width, step).Select(x => $"M{x} 0v296"));
        var ruled = Across(pitch) + _random.OneOf("", $"M{left} 0v296", $"M{left} 0v296M{left - 1} 0v296");
        var path = _random.OneOf("", "", "", ruled, ruled, ruled, ruled, Across(pitch / 2) + Down(pitch / 2));
        return $"<path d='{path}' stroke='black' stroke-width='{_random.Between(0.1f, 0.4f)}' "
            + $"opacity='{_random.Between(0.12f, 0.65f)}'/>";
    }

    private string Line(float left, float baseline)
    {
        var start = left + _random.Between(0.5f, _random.OneOf(3, 3, 3, 25));
        var length = (Width - start - 8) * _random.OneOf(1, 1, 1, 1, _random.NextFraction());
        var words = _script.Passage(WordsOfLine, _random);
        var text = _isInCapitals ? words.ToUpperInvariant() : words;
        var pen = _pen * _random.Between(0.85f, 1.15f);
        var writing = _hand is null
            ? InFont(text, length, pen)
            : $"<path transform='scale({_capital})' fill='none' stroke-width='{pen / _capital}' "
                + $"d='{_hand.Line(text, length / _capital)}'/>";
        var place = $"translate({start} {baseline - _random.Between(0, 0.9f)})";
        return $"<g transform='{place} rotate({0.3f * _random.NextGaussian()}) skewX({-_slant})'>{writing}</g>";
    }

    /// <summary>Each letter is turned and moved a little, so that the font does not repeat itself.</summary>
    private string InFont(string text, float length, float pen)
    {
        const float EmsOfCapital = 1.5f;
        const float EmsOfLetter = 0.45f;
        var size = EmsOfCapital * _capital;
        text = text[..Math.Min(text.Length, (int)(length / size / EmsOfLetter))];
        string ForEachLetter(float deviation) =>
            string.Join(' ', text.Select(_ => $"{deviation * _random.NextGaussian():0.##}"));
        return $"<text font-family='{_font}' font-size='{size}' stroke-width='{Math.Max(0, pen - 0.65f)}' "
            + $"rotate='{ForEachLetter(4)}' dx='{ForEachLetter(size / 60)}' dy='{ForEachLetter(size / 300)}'>"
            + $"{SecurityElement.Escape(text)}</text>";
    }
}
