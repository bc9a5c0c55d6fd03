using System.Net;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Files;
using PuppeteerSharp;

namespace IslandGA.Cli.Tests;

/// <summary>Under the paper's cost no join is sure, so the examiner has a whole page to settle.</summary>
public sealed class ReviewTests : IAsyncLifetime
{
    private const int Columns = 4;
    private const int Rows = 3;
    private const string Markup = "=<img src=x id=x>&amp;\"";

    private readonly Workspace _work = new();
    private readonly List<ToolProcess> _servers = [];
    private readonly List<string> _faults = [];

    public async ValueTask InitializeAsync()
    {
        Directory.CreateDirectory(_work["shreds"]);
        var page = DemoCommand.Page().Picture;
        for (var cell = 0; cell < Columns * Rows; cell++)
        {
            _work.Save(
                $"shreds/{NameOf(cell)}",
                page.Crop(200 + (cell % Columns * 90), 300 + (cell / Columns * 110), 90, 110)
            );
        }

        await _work.SucceedAsync($"solve @shreds --grid {Columns}x{Rows} --out @out --cost mismatch --seed 1");
    }

    public ValueTask DisposeAsync()
    {
        _servers.ForEach(server => server.Dispose());
        _work.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_page_is_reviewed_to_the_end_by_keyboard_and_killing_the_server_loses_no_verdict()
    {
        await using var browser = await Chromium.LaunchAsync(_work);
        var page = await OpenAsync(browser);
        Assert.Contains(Markup, await TextOfAsync(page, "#question > h2"));
        Assert.Null(await page.QuerySelectorAsync("img#x"));
        var first = await TextOfAsync(page, "#question > h2");
        await PressAsync(page, "s");
        Assert.Contains(Saved(), row => row["pin"] == "skip");
        await PressAsync(page, "u");
        Assert.Equal((first, 0), (await TextOfAsync(page, "#question > h2"), Saved().Count));

        var accepted = new List<string>();
        await AnswerAsync(page, accepted, until: () => accepted.Count == Columns * Rows / 2);
        _servers[0].Signal("KILL");
        await page.WaitForFunctionAsync("() => document.body.innerText.includes('The review has stopped')");
        Assert.Equal(accepted, Saved().Where(row => row["pin"] == "keep").Select(row => row.Name("neighbour")));
        Assert.All(Saved(), row => Assert.NotNull(PinsCsv.TimeOf(row["time"])));

        page = await OpenAsync(browser);
        Assert.Contains($"{Saved().Count} verdicts saved", await TextOfAsync(page, "#summary"));
        await AnswerAsync(page, accepted, until: () => false);
        Assert.Contains("in 1 fragment", await TextOfAsync(page, "#summary"));
        await page.Keyboard.PressAsync("f");

        Assert.Equal(ExitCode.Done, await _servers[1].ExitAsync());
        Assert.Empty(_faults);
        Assert.All(CsvTable.Read(_work["out/layout.csv"], "shred"), row =>
            Assert.Equal(
                NameOf(((row.Whole("row", 1, Rows) - 1) * Columns) + row.Whole("column", 1, Columns) - 1),
                row.Name("shred")
            )
        );
        await page.GoToAsync(new Uri(_work["out/report.html"]).AbsoluteUri);
        Assert.Contains($"{(Columns * Rows) - 1} of them on the examiner's word", await TextOfAsync(page, "#summary"));
        Assert.Equal((Columns * Rows) - 1, (await page.QuerySelectorAllAsync("#canvas .kept")).Length);
    }

    [Fact]
    public async Task A_shred_that_is_dragged_below_another_is_kept_there()
    {
        await using var browser = await Chromium.LaunchAsync(_work);
        var page = await OpenAsync(browser);
        const string PointBelow = """
            (name, heights) => {
              const [pose, x, y] = table.fragments.flat().find(tile => tiles.shreds.names[tile[0]] === name);
              const below = { x, y: y + heights * tiles.shreds.sizes[pose][1] };
              const point = tiles.matrixOf(table.canvas, table.view).transformPoint(below);
              const { left, top } = table.canvas.getBoundingClientRect();
              return [left + point.x, top + point.y];
            }
            """;
        await page.WaitForFunctionAsync("() => !review.state.isSearching");
        var from = await page.EvaluateFunctionAsync<decimal[]>(PointBelow, NameOf(Columns), 0);
        var to = await page.EvaluateFunctionAsync<decimal[]>(PointBelow, NameOf(0), 0.95);

        await page.Mouse.MoveAsync(from[0], from[1]);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(to[0], to[1]);
        await page.Mouse.UpAsync();

        await page.WaitForFunctionAsync("() => review.state.verdicts === 1");
        var kept = Assert.Single(Saved());
        Assert.Equal(
            ("keep", NameOf(0), "below", NameOf(Columns)),
            (kept["pin"], kept.Name("shred"), kept["side"], kept.Name("neighbour"))
        );
    }

    [Fact]
    public async Task Only_the_page_at_the_printed_address_is_answered_and_only_one_review_may_use_a_folder()
    {
        var address = new Uri(await ServeAsync());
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
            request.Headers.ConnectionClose = true;
            request.Headers.Add("Origin", origin is null ? [] : [origin]);
            using var response = await client.SendAsync(request, TestContext.Current.CancellationToken);
            return response.StatusCode;
        }

        const string FirstScreen = """{"screen":1}""";
        Assert.Equal("127.0.0.1", address.Host);
        Assert.Equal(HttpStatusCode.OK, await SendAsync("tile/0"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("/tile/0"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync($"/{new string('0', 32)}/tile/0"));
        Assert.NotEqual(HttpStatusCode.OK, await SendAsync("tile/0", host: $"elsewhere.test:{address.Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("reject", FirstScreen));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("reject", FirstScreen, "http://elsewhere.test"));
        Assert.Equal(HttpStatusCode.BadRequest, await SendAsync("reject", "{", own));
        Assert.Equal(HttpStatusCode.Conflict, await SendAsync("join", """{"screen":1,"pose":0,"other":999}""", own));
        Assert.False(File.Exists(_work["out/verdicts.csv"]));
        Assert.Equal(HttpStatusCode.OK, await SendAsync("reject", FirstScreen, own));
        Assert.Equal(HttpStatusCode.Conflict, await SendAsync("reject", FirstScreen, own));

        var second = await _work.RunAsync("review @shreds --out @out");
        Assert.Equal(ExitCode.Output, second.Code);
        Assert.Contains("in use by another review", second.Error);
    }

    private static string NameOf(int cell) => $"{Markup}{cell}.png";

    private static Task<string> TextOfAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).innerText", selector);

    private static async Task PressAsync(IPage page, string key)
    {
        var screen = await page.EvaluateExpressionAsync<int>("question.screen");
        await page.Keyboard.PressAsync(key);
        await page.WaitForFunctionAsync("screen => question.screen > screen", screen);
    }

    /// <summary>Reads the names off the screen, which tell where their shreds belong.</summary>
    private static async Task AnswerAsync(IPage page, List<string> accepted, Func<bool> until)
    {
        const string Names = "[...document.querySelectorAll('#question bdi')].map(name => name.textContent)";
        while (!until() && await page.QuerySelectorAsync("#done:not([hidden])") is null)
        {
            var names = await page.EvaluateExpressionAsync<string[]>(Names);
            var cell = Enumerable.Range(0, Columns * Rows).Single(one => NameOf(one) == names[0]);
            var wanted = (await TextOfAsync(page, "#question > h2")).Split(' ') switch
            {
                [_, _, "below", ..] => cell + Columns,
                [_, _, "above", ..] => cell - Columns,
                [_, _, _, _, "right", ..] => (cell + 1) % Columns == 0 ? -1 : cell + 1,
                _ => cell % Columns == 0 ? -1 : cell - 1,
            };
            var number = Array.IndexOf(names, NameOf(wanted), 1);
            await PressAsync(page, number > 0 ? $"{number}" : "n");
            accepted.AddRange(number > 0 ? [names[number]] : []);
        }
    }

    private List<CsvRow> Saved() => CsvTable.Read(_work["out/verdicts.csv"], "pin");

    private Task<string> ServeAsync()
    {
        _servers.Add(new ToolProcess(_work.Split("review @shreds --out @out")));
        return _servers[^1].LineAsync("http://");
    }

    private async Task<IPage> OpenAsync(IBrowser browser)
    {
        var page = await browser.NewPageAsync();
        page.PageError += (_, error) => _faults.Add(error.Message);
        await page.GoToAsync(await ServeAsync());
        await page.WaitForSelectorAsync("#candidates button");
        return page;
    }
}
