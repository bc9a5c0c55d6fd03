using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>
/// One A4 page of random design, as HTML: a book, a letter, a paper in columns or a form. The ranges only span what is
/// usual in print.
/// </summary>
internal sealed class PageDesign
{
    /// <summary>More than any page holds. What overflows is cut off.</summary>
    private const int Blocks = 26;

    private readonly Script _script;
    private readonly Rng _random;
    private readonly string _paragraphStyle;
    private readonly string _headingStyle;

    /// <summary>The chance that a block is running text.</summary>
    private readonly float _prose;

    public PageDesign(Script script, Rng random)
    {
        (_script, _random) = (script, random);
        _prose = OneOf(0.95f, 0.85f, 0.75f, 0.5f, 0.2f);
        _paragraphStyle = OneOf(
            "margin:0;text-indent:2em",
            "margin:0;text-indent:1em",
            "margin:0 0 1lh",
            "margin:0 0 0.6em"
        );
        _headingStyle =
            $"font:{OneOf("bold", "bold", "normal", "italic")} {random.Between(1, 1.8f)}em '{OneOf(script.Fonts)}';"
            + $"text-align:{OneOf("center", "start")};text-transform:{OneOf("none", "uppercase")};margin:1em 0 0.6em";
    }

    public string Html()
    {
        var (side, top, foot) = (_random.Between(10, 32), _random.Between(14, 34), _random.Between(14, 34));
        var columns = OneOf(1, 1, 1, 1, 2, 2, 3);
        var points = _random.Between(8, columns == 1 ? 14 : 10.5f);
        var leading = _random.Between(1.05f, OneOf(1.3f, 1.5f, 2.1f));
        var skew = OneOf(0, 0, _random.Between(-0.3f, 0.3f), _random.Between(-1, 1));
        var body = string.Concat(Enumerable.Range(0, Blocks * columns).Select(_ => Block()));
        var font = $"{OneOf(400, 400, 400, 400, 400, 700)} {points}pt/{leading} '{OneOf(_script.Fonts)}'";
        var header = RunningLine();
        var gutter = _random.Between(3, 9);
        var rule = OneOf("none", "none", "1px solid");
        var alignment = OneOf("justify", "justify", "start");
        return $"""
            <section lang="{_script.Language}" dir="{(_script.RunsLeftwards ? "rtl" : "ltr")}">
            <div style="position:absolute;inset:{top}mm {side}mm {foot}mm;rotate:{skew}deg;font:{font}">
            <div style="position:absolute;top:-9mm;width:100%">{header}</div>
            <div style="height:100%;overflow:hidden;columns:{columns};column-fill:auto;column-gap:{gutter}mm;
              column-rule:{rule};text-align:{alignment}">{body}</div>
            <div style="position:absolute;bottom:-9mm;width:100%">{RunningLine()}</div>
            </div></section>
            """;
    }

    private T OneOf<T>(params T[] choices) => _random.OneOf(choices);

    private string Words(int least, int most) => _script.Passage(_random.From(least, most), _random);

    private string Number() => $"{_random.Next(OneOf(100, 2000, 100_000)) / OneOf(1m, 1m, 100m)}";

    private string Repeated(int least, int most, Func<string> part) => _random.Repeated(least, most, part);

    private string RunningLine() =>
        OneOf(
            "",
            $"<center>{Number()}</center>",
            $"<center>{Words(2, 6)}</center>",
            $"{Words(2, 5)} &emsp; {Number()}<hr>"
        );

    private string Block() =>
        _random.Chance(_prose)
            ? Paragraph()
            : OneOf<Func<string>>(Heading, Heading, Heading, Table, List, Lines, Form, Drawing)();

    private string Paragraph()
    {
        string Phrase() =>
            _random.Chance(0.85)
                ? Words(5, 25)
                : OneOf($"<i>{Words(1, 6)}</i>", $"<b>{Words(1, 4)}</b>", $"({Number()})", Number());
        return $"<p style='{_paragraphStyle}'>{Repeated(1, 8, () => Phrase() + (_script.HasSpaces ? " " : ""))}</p>";
    }

    private string Heading() => $"<div style=\"{_headingStyle}\">{Words(1, 7)}</div>";

    private string List()
    {
        var tag = OneOf("ul", "ol");
        return $"<{tag}>{Repeated(2, 6, () => $"<li>{Words(3, 22)}</li>")}</{tag}>";
    }

    /// <summary>An address, or verse.</summary>
    private string Lines() =>
        $"<p style='margin:1lh 0 1lh {OneOf(0, 0, 10, 50)}%;text-align:start'>"
        + $"{Repeated(2, 7, () => Words(2, 7) + "<br>")}</p>";

    private string Form() =>
        Repeated(2, 5, () =>
            $"<p style='display:flex'>{Words(1, 3)}:<span style='flex:1;border-bottom:1px solid'></span></p>"
        );

    private string Table()
    {
        var (columns, rules) = (2 + _random.Next(5), OneOf("border", "border", "border-bottom", "border-left", "none"));
        string Cell(string text) => $"<td style='{rules}:1px solid;padding:0.1em 0.5em;text-align:start'>{text}</td>";
        string Row() => $"<tr>{Cell(Words(1, 3))}{Repeated(columns, columns, () => Cell(Number()))}</tr>";
        return "<table style='width:100%;margin:1em 0;font:inherit;border-collapse:collapse'>"
            + $"{Repeated(3, 14, Row)}</table>";
    }

    /// <summary>Curves and shaded shapes, which stand for diagrams, signatures and photographs.</summary>
    private string Drawing()
    {
        string Point() => $"{_random.Next(600)} {_random.Next(240)}";
        string Shape() =>
            $"<path d='M{Point()} {OneOf("C", "L")}{Point()} {Point()} {Point()}' stroke='black' "
            + $"stroke-width='{_random.Between(0.5f, 3)}' fill='black' "
            + $"fill-opacity='{OneOf(0, 0, 0, _random.NextFraction())}'/>";
        return $"<svg viewBox='0 0 600 240' style='display:block;margin:1em 0'>{Repeated(3, 20, Shape)}</svg>";
    }
}
