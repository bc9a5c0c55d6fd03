using System.Text.RegularExpressions;
using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>A language's words, and the fonts that can set them.</summary>
/// <param name="Share">Of the pages.</param>
internal sealed partial record Script(string Language, double Share, string[] Fonts, string[] Words)
{
    private const string Annotations = "/usr/share/unicode/cldr/common/annotations";

    private static readonly string[] Latin =
    [
        "Liberation Serif",
        "Liberation Serif",
        "Liberation Sans",
        "Liberation Sans",
        "Liberation Mono",
        "Carlito",
        "Caladea",
        "Charis SIL",
        "CMU Serif",
        "CMU Concrete",
        "CMU Typewriter Text",
        "CMU Sans Serif",
        "DejaVu Sans",
        "DejaVu Serif",
        "DejaVu Sans Mono",
        "EB Garamond",
        "Old Standard TT",
        "Noto Sans",
        "Noto Serif",
        "TeX Gyre Adventor",
        "TeX Gyre Bonum",
        "TeX Gyre Cursor",
        "TeX Gyre Heros",
        "TeX Gyre Pagella",
        "TeX Gyre Schola",
        "TeX Gyre Termes",
    ];

    private static readonly string[] Handwriting = ["Comic Neue", "Dancing Script", "Kristi", "TeX Gyre Chorus"];

    private static readonly string[] GreekAndCyrillic =
    [
        "Liberation Serif",
        "Liberation Sans",
        "CMU Serif",
        "DejaVu Sans",
        "Noto Serif",
        "Old Standard TT",
    ];

    public bool RunsLeftwards => Language is "ar" or "he";

    public bool HasSpaces => Language is not ("zh" or "ja");

    /// <summary>
    /// English runs on as the King James Bible does. Other words are those by which Unicode's CLDR names symbols.
    /// </summary>
    public static Script[] All()
    {
        var english = WordsOfBible();
        return
        [
            new("en", 0.36, Latin, english),
            new("en", 0.04, Handwriting, english),
            Annotated("en", 0.14, Latin),
            Annotated("de", 0.05, Latin),
            Annotated("fr", 0.05, Latin),
            Annotated("it", 0.05, Latin),
            Annotated("ru", 0.04, GreekAndCyrillic),
            Annotated("el", 0.01, GreekAndCyrillic),
            Annotated("ar", 0.06, ["Noto Naskh Arabic", "Noto Sans Arabic", "DejaVu Sans"]),
            Annotated("he", 0.01, ["Noto Serif Hebrew", "Noto Sans Hebrew"]),
            Annotated("hi", 0.02, ["Noto Serif Devanagari", "Noto Sans Devanagari"]),
            Annotated("zh", 0.10, ["Noto Serif CJK SC", "Noto Sans CJK SC"]),
            Annotated("ja", 0.05, ["Noto Serif CJK JP", "Noto Sans CJK JP"]),
            Annotated("ko", 0.02, ["Noto Serif CJK KR", "Noto Sans CJK KR"]),
        ];
    }

    /// <summary>One of some scripts, each as often as its share says.</summary>
    public static Script AnyOf(Script[] scripts, Rng random)
    {
        var left = random.NextFraction() * scripts.Sum(script => script.Share);
        return scripts.FirstOrDefault(script => (left -= script.Share) < 0, scripts[0]);
    }

    /// <summary>So many words in a row, from anywhere.</summary>
    public string Passage(int words, Rng random) =>
        string.Join(HasSpaces ? " " : "", Words.AsSpan(random.Next(Words.Length - words), words));

    private static string[] WordsOfBible()
    {
        var text = Tool.Run("bible", "-l100000", "gen1:1-rev22:21");
        return
        [
            .. text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Where(word => !char.IsDigit(word[0])),
        ];
    }

    private static Script Annotated(string language, double share, string[] fonts)
    {
        const int WordsOfClause = 7;
        var annotations = Annotation().Matches(File.ReadAllText($"{Annotations}/{language}.xml"));
        var words = annotations.SelectMany(found =>
            found.Groups[1].Value.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries)
        );
        var (shuffled, random) = (words.ToArray(), new Rng(1));
        random.Shuffle(shuffled.AsSpan());
        var stops = language is "zh" or "ja" ? "，。" : ",.";
        string Punctuated(string word) =>
            random.Next(WordsOfClause) == 0 ? word + stops[random.Next(stops.Length)] : word;
        return new Script(language, share, fonts, Array.ConvertAll(shuffled, Punctuated));
    }

    [GeneratedRegex("<annotation [^>]*\">([^<↑]*)</annotation>")]
    private static partial Regex Annotation();
}
