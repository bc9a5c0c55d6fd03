using System.Text.Json;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using PuppeteerSharp;
using static IslandGA.Cli.Tests.RunningReview;

namespace IslandGA.Cli.Tests;

/// <summary>Looking at a page of chips, and correcting it.</summary>
[Collection(Lanes.OfBrowsers)]
public sealed class WorkbenchTests(Browsers browsers, SolvedChips solved) : IDisposable
{
    /// <summary>A long join in the middle of the page.</summary>
    private const string MiddleJoin = """
        view.page.joins
          .filter(({ seam }) => Math.abs(seam[3] - seam[1]) > 150)
          .map(join => ({ join, at: middleOfSeam(join.seam) }))
          .map(({ join, at }) => ({ join, apart: Math.hypot(at.x - view.goal.x, at.y - view.goal.y) }))
          .sort((one, other) => one.apart - other.apart)[0].join
        """;

    private readonly Workspace _work = solved.Copy();

    public void Dispose() => _work.Dispose();

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task Looking_about_tells_where_each_shred_is_from_and_joins_nothing(SupportedBrowser kind)
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        var chip = await InWindowAsync(tab, "middleOf(view.page.shreds[20].box)");

        await tab.DragAsync(chip, [chip[0] + 4, chip[1]]);
        await tab.UntilShownAsync("#details", SolvedChips.Sheet);
        var name = await tab.TextOfAsync("#details h2");
        var traced = CsvTable.Read(_work["out/provenance.csv"], "shred").Single(row => row["shred"] == name);
        Assert.Contains(
            $"Piece {traced["number"]}, 60×370 pixels at {traced["x"]}, 20",
            await tab.TextOfAsync("#details")
        );
        Assert.Contains(traced["sha256"], await tab.TextOfAsync("#details"));

        await tab.DragAsync(chip, [chip[0] + 30, chip[1] + 10]);
        Assert.Equal([chip[0] + 30, chip[1] + 10], await InWindowAsync(tab, "middleOf(view.page.shreds[20].box)"));

        await tab.PressAsync("m");
        await tab.UntilAsync("carry.load?.picture");
        await tab.DragAsync(chip, [chip[0] + 20, chip[1]], before: () => tab.PressAsync("Escape"));
        await tab.DragAsync(await tab.MiddleOfAsync("#pages button"), chip, before: () => tab.PressAsync("Escape"));
        await tab.UntilAsync($"!carry.load && {IsAtRest}");

        await tab.ClickAsync("[data-place=blank]");
        await tab.UntilAsync("$('#tray img')?.naturalWidth > 0");
        await tab.PressAsync("ArrowRight", "Enter");
        await tab.UntilShownAsync("#details", "it is blank");
        await tab.PressAsync("PageDown");
        await tab.UntilShownAsync("#title", "Set aside");
        await tab.ClickAsync("#tray button");
        await tab.UntilShownAsync("#details", "unlike a chip");
        Assert.False(File.Exists(_work["out/verdicts.log"]));
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_join_is_kept_broken_and_replaced_on_the_spot_and_the_pages_are_written_as_they_were_shown(
        SupportedBrowser kind
    )
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        await tab.ClickAsync(await InWindowAsync(tab, $"middleOfSeam({MiddleJoin}.seam)"));
        await tab.UntilShownAsync("#details figure", "% sure");
        var names = (await tab.TextOfAsync("#details h2 bdi")).Split('\n');

        await tab.PressAsync("k");
        await tab.UntilShownAsync("#details figure", "Kept");
        await tab.PressAsync("1");
        await tab.UntilShownAsync("#notice", "cannot hold together with your earlier verdicts (1)");
        await tab.PressAsync("b");
        await tab.UntilShownAsync("#details figure", "Broken");
        await tab.PressAsync("1");
        await tab.UntilShownAsync("#details figure", "Kept");
        var others = (await tab.TextOfAsync("#details h2 bdi")).Split('\n');
        await tab.UntilAsync(IsAtRest);
        var shown = await tab.ValueOfAsync<JsonElement>("workbench.state.pages");
        var picture = await ShownPageAsync(review, tab);
        await tab.PressAsync("f");

        Assert.Equal(ExitCode.Done, await review.Exit);
        Assert.Equal(
            ["keep review", "forbid ", "keep "],
            (await _work.VerdictsAsync()).Select(row => $"{row["pin"]} {row["taken_back_by"]}")
        );
        Assert.True(_work.HasJoined(new(others[0], default, others[1])));
        Assert.True(names.Order().SequenceEqual(others.Order()) || !_work.HasJoined(new(names[0], default, names[1])));
        Assert.Equal(shown.EnumerateArray().Sum(page => page.GetProperty("joins").GetInt32()), _work.Joins().Length);
        var number = await tab.ValueOfAsync<int>("view.page.number");
        Assert.Equal(picture.Bytes, ImageFile.Read(_work[$"out/page-{number}.png"])[0].Picture.Bytes);
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_fragment_that_is_dropped_while_zoomed_in_joins_whole_and_its_join_stays_where_it_was_made(
        SupportedBrowser kind
    )
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        var sizes = await tab.ValueOfAsync<int[]>("workbench.state.pages.map(page => page.shreds)");
        const string Rightmost = "view.page.shreds.filter(({ box }) => box[0] > view.page.shreds.at(-1).box[0] - 9)";
        var host = $"middleOf(shredOn(view.page, {await tab.ValueOfAsync<int>($"{Rightmost}[1].number")}).box)";
        await tab.ValueOfAsync<bool?>($"view.jump({{ ...{host}, scale: 1.5 }})");
        var before = await InWindowAsync(tab, host);

        await tab.DragAsync(await tab.MiddleOfAsync("#pages button:nth-child(2)"), before, before: async () =>
        {
            await tab.UntilAsync("carry.load?.picture");
            var leftmost = await tab.ValueOfAsync<int>("Math.min(...carry.load.boxes.map(box => box[0]))");
            await tab.Page.Mouse.MoveAsync(before[0] + (1.5m * (30 - leftmost)), before[1] + 60);
            await tab.UntilAsync("carry.landing");
        });

        await tab.UntilAsync($"workbench.state.answers === 1 && {IsAtRest}");
        Assert.Equal(before, await InWindowAsync(tab, host));
        Assert.InRange(await tab.ValueOfAsync<int>("view.page.shreds.length"), sizes[0] + sizes[1] - 1, 99);
        var seam = await InWindowAsync(tab, "middleOfSeam(view.page.joins.find(join => join.isKept).seam)");
        Assert.Equal("page", await tab.ValueOfAsync<string>($"document.elementFromPoint({seam[0]}, {seam[1]}).id"));
        await tab.UntilShownAsync("#details figure", "Kept");
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_shred_is_moved_by_keys_and_goes_back_when_that_is_undone(SupportedBrowser kind)
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        var join = await tab.ValueOfAsync<JsonElement>(MiddleJoin);
        var (host, guest) = (join.GetProperty("shreds")[0], join.GetProperty("shreds")[1]);
        await tab.ValueOfAsync<bool?>($"view.jump({{ ...middleOf(shredOn(view.page, {guest}).box), scale: 1 }})");

        // Two strips to the right, where another chip lies.
        await tab.PressAsync("Enter");
        await tab.UntilAsync($"details.shred?.number === {guest}");
        await tab.PressAsync("m");
        await tab.UntilAsync("carry.load?.picture");
        await tab.PressAsync("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "Enter");
        await tab.UntilAsync($"workbench.state.answers === 1 && {IsAtRest}");
        Assert.False(
            await tab.ValueOfAsync<bool>($"view.page.joins.some(join => `${{join.shreds}}` === '{host},{guest}')")
        );
        Assert.True(
            await tab.ValueOfAsync<bool>($"view.page.joins.some(join => join.isKept && join.shreds.includes({guest}))")
        );

        await tab.PressAsync("u");
        await tab.UntilAsync($"workbench.state.answers === 0 && {IsAtRest}");
        Assert.True(
            await tab.ValueOfAsync<bool>($"view.page.joins.some(join => `${{join.shreds}}` === '{host},{guest}')")
        );
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_gap_is_asked_about_where_ink_runs_into_it_and_white_paper_is_not(SupportedBrowser kind)
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        const string Beside = "(({ box }, sign) => ({ x: middleOf(box).x + sign * box[2], y: middleOf(box).y }))";

        // The block was cut out through its letters on the left, and ends in a margin on the right.
        await tab.ClickAsync(await InWindowAsync(tab, $"{Beside}(view.page.shreds[1], -0.8)"));
        await tab.UntilAsync("question.isReady && question.focus");
        Assert.Matches(
            @"(?s)to the left of.* [1-9] questions? left at this gap",
            " " + (await tab.TextOfAsync("#question")).Replace('\n', ' ')
        );
        await tab.ClickAsync(await InWindowAsync(tab, $"{Beside}(view.page.shreds.at(-2), 0.8)"));
        await tab.UntilShownAsync("#nothing", "Nothing is left to ask at this gap");
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_page_that_is_turned_stays_so_in_later_runs(SupportedBrowser kind)
    {
        var before = ImageFile.Read(_work["out/page-1.png"])[0].Picture;
        var degrees = DegreesOnPage();
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);

        await tab.PressAsync("t");
        await tab.UntilAsync($"view.page.quarters === 1 && {IsAtRest}");
        await tab.PressAsync("t");
        await tab.UntilAsync($"view.page.quarters === 0 && {IsAtRest}");
        await tab.PressAsync("f");
        Assert.Equal(ExitCode.Done, await review.Exit);
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1");

        Assert.Equal(before.Width, ImageFile.Read(_work["out/page-1.png"])[0].Picture.Width);
        Assert.All(DegreesOnPage(), chip =>
            Assert.Equal(0, Math.IEEERemainder(chip.Value - degrees[chip.Key] - 180, 360), 1.0)
        );
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_word_is_found_on_the_page(SupportedBrowser kind)
    {
        Assert.SkipWhen(Engine.Transcribing.Tesseract.IfInstalled() is null, "There is no tesseract on the PATH.");
        await using var review = new RunningReview(_work, "--ocr eng");
        await using var tab = await review.OpenAsync(browsers, kind);

        await tab.PressAsync("/");
        await tab.UntilAsync("document.activeElement === finder.input");
        await tab.Page.Keyboard.TypeAsync("THE");
        await tab.UntilAsync("finder.hits.length > 2");
        await tab.PressAsync("Enter");

        await tab.UntilAsync($"finder.current === 0 && finder.marks().boxes.length > 2 && {IsAtRest}");
        Assert.All((await tab.TextOfAsync("#find li bdi")).Split('\n'), line =>
            Assert.Contains("the", line, StringComparison.OrdinalIgnoreCase)
        );
        Assert.False(File.Exists(_work["out/turns.log"]), "A letter that was typed has acted as a key.");
    }

    /// <param name="point">An expression for a point of the page.</param>
    private static Task<decimal[]> InWindowAsync(Tab tab, string point) =>
        tab.ValueOfAsync<decimal[]>(
            $$"""
            (({ x, y }, { left, top, width, height }, at) =>
              [left + width / 2 + (x - at.x) * at.scale, top + height / 2 + (y - at.y) * at.scale].map(Math.round)
            )({{point}}, view.canvas.getBoundingClientRect(), view.goal)
            """
        );

    /// <summary>Put together from the finest squares of the page in hand.</summary>
    private static async Task<Picture> ShownPageAsync(RunningReview review, Tab tab)
    {
        using var client = await review.ClientAsync();
        var size = await tab.ValueOfAsync<int[]>("[view.page.width, view.page.height]");
        var page = new Picture(size[0], size[1], isGrey: true);
        foreach (var square in await tab.ValueOfAsync<JsonElement[]>("squares.inSight(view.page, [0, 0, 1e6, 1e6], 0)"))
        {
            var png = await client.GetByteArrayAsync(square.GetProperty("path").GetString());
            page.Paste(
                new ImageFile(png, "square").Decode("square")[0].Picture,
                square.GetProperty("left").GetInt32(),
                square.GetProperty("top").GetInt32()
            );
        }

        return page;
    }

    private Dictionary<string, double> DegreesOnPage() =>
        CsvTable
            .Read(_work["out/places.csv"], "shred")
            .Where(row => row["page"] == "1")
            .ToDictionary(row => row["shred"], row => row.Number("degrees"));
}
