using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Transcribing;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;
using UglyToad.PdfPig;

namespace IslandGA.Cli.Tests;

public sealed class TextTests : IDisposable
{
    private const string Solving = "solve @case/shreds --grid 4x1 --out @out --generations 2";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task The_words_of_a_page_are_in_its_text_file_and_under_its_picture_until_a_run_reads_none()
    {
        Assert.SkipWhen(Tesseract.IfInstalled() is null, "Tesseract is not installed.");
        await ShredAsync();
        _work.Variables.Remove("ISLANDGA_OCR");

        await _work.SucceedAsync(Solving);
        var (words, picture) = (
            File.ReadAllText(_work["out/page-1.txt"]).Replace(Transcript.Mark, ""),
            File.ReadAllBytes(_work["out/pages.pdf"])
        );
        await _work.SucceedAsync($"{Solving} --ocr off");

        using var pdf = PdfDocument.Open(picture);
        Assert.True(words.Split(' ').Count(word => word == "the") >= 2, words);
        Assert.Equal(
            words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries),
            pdf.GetPage(1).Text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.False(File.Exists(_work["out/page-1.txt"]));
    }

    [Fact]
    public async Task A_text_that_the_user_has_made_of_a_page_is_not_removed()
    {
        await ShredAsync();
        await _work.SucceedAsync(Solving);
        File.WriteAllText(_work["out/page-1.txt"], "My own transcript");

        await _work.SucceedAsync($"{Solving} --resume");

        Assert.Equal("My own transcript", File.ReadAllText(_work["out/page-1.txt"]));
    }

    [Fact]
    public async Task A_language_that_cannot_be_read_is_refused_before_any_work()
    {
        _work.SaveFourShreds();

        var outcome = await _work.RunAsync("solve @four --out @out --ocr eng+klingon");

        Assert.Equal(ExitCode.Usage, outcome.Code);
        Assert.Contains(
            Tesseract.IfInstalled() is null ? "--ocr needs Tesseract" : "--ocr names 'klingon'",
            outcome.Error
        );
        Assert.DoesNotContain("phase", outcome.Error);
    }

    [Fact]
    public void Only_a_word_that_a_doubtful_join_runs_through_is_marked()
    {
        static string Entry(int paragraph, int left, string text) =>
            $"5\t1\t1\t{paragraph}\t1\t1\t{left}\t{paragraph * 100}\t80\t20\t90\t{text}\n";
        var transcript = new Transcript(
            Entry(1, 0, "left") + Entry(1, 100, "across") + Entry(1, 200, "right") + Entry(2, 100, "below")
        );

        var text = transcript.TextWith([new DoubtMark(new(150, 50), new(140, 150), IsLikely: true)]);

        Assert.Equal("left across[?] right\n\nbelow\n", text);
    }

    [Fact]
    public void Any_script_comes_out_of_the_text_layer_as_it_went_in()
    {
        string[] words =
        [
            "(Grüße)\\",
            "письмо",
            "𝒜",
            string.Concat(Enumerable.Range(0x4E00, 200).Select(char.ConvertFromUtf32)),
        ];
        var lines = words.Select((word, line) => new[] { new Word(word, new Area(10, 10 + (40 * line), 380, 20)) });
        var png = PictureWriter.Encode(Picture.Filled(400, 200, Colour.White, isGrey: true));
        using var stream = new MemoryStream();

        PdfWriter.Write(stream, [new MarkedPage(png) { Lines = [.. lines] }], new Resolution(100, 100));

        using var pdf = PdfDocument.Open(stream.ToArray());
        Assert.Equal(words, pdf.GetPage(1).Text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private Task<string> ShredAsync()
    {
        var page = DemoCommand.Page().Picture;
        _work.Save(
            "page.png",
            Picture.Drawn(1200, 500, isGrey: true, (x, y) => page.Between(150 + (x / 2.0), 260 + (y / 2.0)))
        );
        return _work.SucceedAsync("shred @page.png --grid 4x1 --out @case --seed 1");
    }
}
