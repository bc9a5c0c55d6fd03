using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>One A4 form, as HTML: boxes, bars, tables and small print, much of which repeats itself.</summary>
internal sealed class FormDesign(Script script, Rng random)
{
    /// <summary>More than any page holds. What overflows is cut off.</summary>
    private const int Blocks = 30;

    private readonly string _rule = $"{random.Between(0.3f, 1.5f)}px solid {random.OneOf("#000", "#000", "#777")}";

    public string Html()
    {
        var font = $"{random.Between(6, 11)}pt/1.25 '{random.OneOf(script.Fonts)}'";
        var inset = $"{random.Between(8, 25)}mm {random.Between(8, 22)}mm";
        var skew = random.OneOf(0, random.Between(-0.7f, 0.7f));
        var blocks = Enumerable.Range(0, Blocks).Select(_ => SaidAgain(Block()));
        return $"""
            <section lang="{script.Language}">
            <div style="position:absolute;inset:{inset};rotate:{skew}deg;font:{font};overflow:hidden;
              print-color-adjust:exact">{string.Concat(blocks)}</div>
            </section>
            """;
    }

    private string SaidAgain(string block) => string.Concat(Enumerable.Repeat(block, random.OneOf(1, 1, 1, 1, 2, 3)));

    private string Block() => random.OneOf<Func<string>>(Boxes, Boxes, Bar, Ledger, Ticks, SmallPrint, Barcode, Gap)();

    private string Words(int least, int most) => script.Passage(random.From(least, most), random);

    private string Figure() => $"{random.Next(random.OneOf(100, 100_000, 10_000_000)) / 100m:N2}";

    private string Boxes()
    {
        string Box() =>
            $"<div style='flex:{random.From(1, 4)};border:{_rule};margin:0 -1px -1px 0;padding:0 0.3em'>"
            + $"<small>{Words(1, 3)}</small><br>{random.OneOf("&nbsp;", Figure(), Words(1, 3))}</div>";
        return random.Repeated(1, 4, () => $"<div style='display:flex'>{random.Repeated(1, 6, Box)}</div>");
    }

    private string Bar() =>
        $"<div style='margin:0.5em 0;padding:0.2em;font-weight:bold;font-size:{random.Between(1, 2.2f)}em;"
        + $"{random.OneOf("background:#000;color:#fff", "background:#ccc", $"border-bottom:{_rule}")}'>"
        + $"{Words(1, 6)}</div>";

    private string Ledger()
    {
        var (columns, rules) = (random.From(2, 7), random.OneOf("border", "border-bottom", "border-left", "none"));
        var (label, fill) = (Words(1, 3), random.OneOf(1, 1, 0.4));
        string Cell(string text) => $"<td style='{rules}:{_rule};padding:0 0.4em;text-align:end'>{text}</td>";
        string Row() =>
            $"<tr style='background:{random.OneOf("none", "none", "none", "#e4e4e4")}'>"
            + Cell(random.OneOf(label, Words(1, 3)))
            + random.Repeated(columns, columns, () => Cell(random.Chance(fill) ? Figure() : ""))
            + "</tr>";
        return "<table style='width:100%;margin:0.6em 0;font:inherit;border-collapse:collapse'>"
            + $"{random.Repeated(3, 12, Row)}</table>";
    }

    private string Ticks()
    {
        var box = $"<span style='display:inline-block;width:1.1em;height:1.1em;border:{_rule}'></span>";
        string Field() => $"{Words(1, 3)} {random.Repeated(1, random.OneOf(1, 10), () => box)}&emsp;";
        return $"<p>{random.Repeated(2, 8, Field)}</p>";
    }

    private string SmallPrint() => $"<p>{Words(15, 120)}</p>";

    private string Barcode()
    {
        string Stripe() =>
            $"<span style='border-left:{random.From(1, 3)}px solid;margin-right:{random.From(1, 3)}px'></span>";
        return $"<div style='display:flex;height:{random.Between(6, 13)}mm;margin:1em {random.Between(0, 40)}%'>"
            + $"{random.Repeated(20, 70, Stripe)}</div>";
    }

    private string Gap() => $"<div style='height:{random.Between(2, 14)}mm'></div>";
}
