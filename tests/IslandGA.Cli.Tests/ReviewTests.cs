using System.Net;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Tests;
using IslandGA.Engine.Files;
using PuppeteerSharp;

namespace IslandGA.Cli.Tests;

/// <summary>
/// Questions, answers and the ways in which a review ends. Under the paper's cost no join is sure, so the examiner has
/// a whole page to settle.
/// </summary>
[Collection(Lanes.OfBrowsers)]
public sealed class ReviewTests(Browsers browsers) : IAsyncLifetime
{
    private const int Columns = 3;
    private const int Rows = 2;
    private const string Markup = "=<img src=x id=x>&amp;\"";
    private const string IsAsking = "question.isReady && !server.isSaying";

    private readonly Workspace _work = new();

    public async ValueTask InitializeAsync()
    {
        Directory.CreateDirectory(_work["case/shreds"]);
        var page = DemoCommand.Page().Picture;
        for (var cell = 0; cell < Columns * Rows; cell++)
        {
            var shred = page.Crop(200 + (cell % Columns * 90), 300 + (cell / Columns * 110), 90, 110);
            _work.Save($"case/shreds/{NameOf(cell)}", shred);
        }

        await _work.SucceedAsync($"solve @case/shreds --grid {Columns}x{Rows} --out @out --cost mismatch --seed 1");
    }

    public ValueTask DisposeAsync()
    {
        _work.Dispose();
        return ValueTask.CompletedTask;
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_page_is_answered_to_the_end_by_keyboard_and_its_results_open_from_the_last_screen(
        SupportedBrowser kind
    )
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        await tab.UntilAsync(IsAsking);
        var first = await tab.TextOfAsync("#question");
        Assert.Contains(Markup, first);
        Assert.Matches(@"\d+ questions left on this page", first);
        Assert.False(await tab.ValueOfAsync<bool>("$('img#x') !== null"));
        await AnswerAsync(tab, "s");
        Assert.Contains(Saved(), row => row["pin"] == "skip");
        await AnswerAsync(tab, "u");
        Assert.Equal((first.Split('\n')[0], 0), (await tab.TextOfAsync("#question > h2"), Saved().Count));

        while (await KeyForAsync(tab) is { } key)
        {
            await AnswerAsync(tab, key);
        }

        await tab.PressAsync("f");

        Assert.Equal(ExitCode.Done, await review.Exit);
        Assert.Equal("converged", _work.Result().GetProperty("stopReason").GetString());
        Assert.All(CsvTable.Read(_work["out/layout.csv"], "shred"), row =>
            Assert.Equal(
                NameOf(((row.Whole("row", 1, Rows) - 1) * Columns) + row.Whole("column", 1, Columns) - 1),
                row.Name("shred")
            )
        );
        Assert.Contains(_work["out"], await tab.TextOfAsync("#ended"));
        Assert.Equal("Open report.html\nOpen pages.pdf", await tab.TextOfAsync("#results a"));
        await tab.ValueOfAsync<bool>("(globalThis.opened = open($('#results a').href)) !== null");
        await tab.UntilAsync($"opened.document.querySelectorAll('#canvas .kept').length === {(Columns * Rows) - 1}");
        await tab.ValueOfAsync<bool?>("opened.close()");
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_double_click_is_one_answer_and_any_answer_can_be_taken_back_and_restored(SupportedBrowser kind)
    {
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);
        await tab.UntilAsync(IsAsking);
        var button = await tab.MiddleOfAsync("#candidates button");

        // The second click of a slow hand comes when the next question is there.
        await tab.ClickAsync(button);
        await tab.UntilAsync($"workbench.state.answers === 1 && {IsAsking}");
        await tab.ValueOfAsync<bool>("$('#candidates button').dispatchEvent(new MouseEvent('click', { detail: 2 }))");
        await tab.UntilAsync(IsAsking);
        Assert.Equal("keep", Assert.Single(Saved())["pin"]);
        button = await tab.MiddleOfAsync("#candidates button svg");

        // In Chromium, a click with a count of two is only the second.
        await (kind == SupportedBrowser.Chrome ? tab.ClickAsync(button) : Task.CompletedTask);
        await tab.Page.Mouse.ClickAsync(button[0], button[1], new() { Count = 2 });
        await tab.UntilAsync($"workbench.state.answers > 1 && {IsAsking}");
        Assert.Equal(2, Saved().Count);

        await tab.PressAsync("a");
        await tab.UntilAsync("document.activeElement.matches('#answers .change')");
        await tab.PressAsync("ArrowDown", "Enter");
        await tab.UntilShownAsync("#answers li:last-child", "Restore");
        Assert.Equal(["review", ""], (await _work.VerdictsAsync()).Select(row => row["taken_back_by"]));
        await tab.PressAsync("Enter");
        await tab.UntilShownAsync("#answers li:last-child", "Take back");
        Assert.Equal(2, Saved().Count);
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_result_that_cannot_be_written_is_named_on_the_screen(SupportedBrowser kind)
    {
        File.Delete(_work["out/layout.csv"]);
        Directory.CreateDirectory(_work["out/layout.csv/held"]);
        await using var review = new RunningReview(_work);
        await using var tab = await review.OpenAsync(browsers, kind);

        await tab.ClickAsync("#finish");

        await tab.UntilShownAsync("#ended", "layout.csv cannot be written");
        Assert.Equal(ExitCode.Output, await review.Exit);
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task The_port_that_browsers_leave_out_of_an_address_serves_like_any_other(SupportedBrowser kind)
    {
        Assert.SkipUnless(FreePorts.IsFree(80), "Port 80 is taken, or not for this user.");
        await using var review = new RunningReview(_work, "--review-port 80");
        await using var tab = await review.OpenAsync(browsers, kind);
        await tab.UntilAsync(IsAsking);

        await AnswerAsync(tab, "n");

        Assert.Contains(Saved(), row => row["pin"] == "forbid");
    }

    [Theory]
    [InlineData(SupportedBrowser.Chrome, "INT")]
    [InlineData(SupportedBrowser.Firefox, "INT")]
    [InlineData(SupportedBrowser.Chrome, "KILL")]
    public async Task A_frozen_process_is_waited_for_and_its_end_loses_no_answer(SupportedBrowser kind, string signal)
    {
        using var tool = new ToolProcess(_work.Split("review @case/shreds --out @out"), yieldsCores: false);
        await using var tab = await browsers.OpenAsync(kind, await tool.LineAsync("http://"));
        await tab.UntilAsync(IsAsking);

        tool.Signal("STOP");
        await tab.PressAsync("1", "1");
        await tab.UntilShownAsync("header", "Waiting for islandga");
        tool.Signal("CONT");
        await tab.UntilAsync($"workbench.state.answers > 0 && $('#waiting').hidden");
        tool.Signal(signal);

        Assert.Equal("keep", Assert.Single(Saved())["pin"]);
        await tab.UntilShownAsync("#ended", signal == "INT" ? "The pages are written" : "The review has stopped");
        if (signal == "INT")
        {
            Assert.Equal((130, 1), ((int)await tool.ExitAsync(), _work.Result().GetProperty("pins").GetInt32()));
        }
    }

    [Fact]
    public async Task Only_the_page_at_the_printed_address_is_answered_and_only_one_review_may_use_a_folder()
    {
        await using var review = new RunningReview(_work);
        var address = new Uri(await review.AddressAsync());
        var own = address.GetLeftPart(UriPartial.Authority);
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        async Task<HttpStatusCode> SendAsync(
            string path,
            string? body = null,
            string? origin = null,
            string? host = null
        )
        {
            using var request = new HttpRequestMessage(
                body is null ? HttpMethod.Get : HttpMethod.Post,
                new Uri(address, path)
            );
            (request.Content, request.Headers.Host) = (body is null ? null : new StringContent(body), host);
            request.Headers.Add("Origin", origin is null ? [] : [origin]);
            using var response = await client.SendAsync(request, TestContext.Current.CancellationToken);
            return response.StatusCode;
        }

        const string Join = """["0_0_1_0"]""";
        const string Picture = "shreds/0/picture";
        Assert.Equal("127.0.0.1", address.Host);
        Assert.Equal(HttpStatusCode.OK, await SendAsync(Picture));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync($"/{Picture}"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync($"/{new string('0', 32)}/{Picture}"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync(Picture, host: $"elsewhere.test:{address.Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync(Picture, host: "127.0.0.1"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("keep", Join));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("keep", Join, "http://elsewhere.test"));
        Assert.Equal(HttpStatusCode.NotFound, await SendAsync("results/verdicts.log"));
        Assert.Equal(HttpStatusCode.BadRequest, await SendAsync("keep", "{", own));
        Assert.Equal(HttpStatusCode.Conflict, await SendAsync("keep", """["0_0_999_0"]""", own));
        Assert.Equal(HttpStatusCode.Conflict, await SendAsync("finish/7", "", own));
        Assert.False(File.Exists(_work["out/verdicts.csv"]));
        Assert.Equal(HttpStatusCode.OK, await SendAsync("keep", Join, own));
        Assert.Equal(HttpStatusCode.OK, await SendAsync("keep", Join, own));
        Assert.Equal(HttpStatusCode.Conflict, await SendAsync("keep", """["0_0_2_0"]""", own));
        Assert.Single(Saved());

        var (second, third) = (
            await _work.RunAsync("review @case/shreds --out @out"),
            await _work.RunAsync($"review @case/shreds --out @other --review-port {address.Port}")
        );
        Assert.Equal((ExitCode.Output, ExitCode.Usage), (second.Code, third.Code));
        Assert.Contains("in use by another review", second.Error);
        Assert.Contains("Choose another port", third.Error);
    }

    private static string NameOf(int cell) => $"{Markup}{cell}.png";

    private static async Task AnswerAsync(Tab tab, string key)
    {
        var answers = await tab.ValueOfAsync<int>("workbench.state.answers");
        await tab.PressAsync(key);
        await tab.UntilAsync($"workbench.state.answers !== {answers}");
        const string IsDone = "question.shownAt < Infinity && $('#nothing h2').textContent.startsWith('Nothing')";
        await tab.UntilAsync($"({IsAsking}) || (!question.screen && {IsDone} && {RunningReview.IsAtRest})");
    }

    /// <summary>
    /// Reads the names off the screen, which tell where their shreds belong. Null if nothing is asked.
    /// </summary>
    private static async Task<string?> KeyForAsync(Tab tab)
    {
        var names = (await tab.TextOfAsync("#question bdi")).Split('\n');
        if (names is [""])
        {
            return null;
        }

        var cell = Enumerable.Range(0, Columns * Rows).Single(one => NameOf(one) == names[0]);
        var wanted = (await tab.TextOfAsync("#question > h2")).Split(' ') switch
        {
            [_, _, "below", ..] => cell + Columns,
            [_, _, "above", ..] => cell - Columns,
            [_, _, _, _, "right", ..] => (cell + 1) % Columns == 0 ? -1 : cell + 1,
            _ => cell % Columns == 0 ? -1 : cell - 1,
        };
        return Array.IndexOf(names, NameOf(wanted), 1) is > 0 and var number ? $"{number}" : "n";
    }

    private List<CsvRow> Saved() => CsvTable.Read(_work["out/verdicts.csv"], "pin");
}
