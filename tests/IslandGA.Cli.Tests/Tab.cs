using PuppeteerSharp;

namespace IslandGA.Cli.Tests;

/// <summary>A page in a browser. Closing it fails the test if any of its scripts has thrown.</summary>
internal sealed class Tab : IAsyncDisposable
{
    /// <summary>The workbench takes one answer at a time, and can show one before it has been confirmed.</summary>
    private const string IsListening = "typeof server === 'undefined' || !server.isSaying";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly List<string> _faults = [];

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Add(error.Message);
        page.Dialog += (_, asked) => asked.Dialog.Accept();
    }

    public IPage Page { get; }

    /// <param name="script">An expression. Its value comes as JSON, which both browsers pass on alike.</param>
    public async Task<T> ValueOfAsync<T>(string script) =>
        System.Text.Json.JsonSerializer.Deserialize<T>(
            await Page.EvaluateExpressionAsync<string>($"(async () => JSON.stringify((await ({script})) ?? null))()")
        )!;

    /// <summary>Empty if it is not shown.</summary>
    public Task<string> TextOfAsync(string selector) =>
        ValueOfAsync<string>(
            $"[...document.querySelectorAll('{selector}')]"
                + ".filter(one => one.checkVisibility()).map(one => one.innerText).join('\\n')"
        );

    public Task UntilAsync(string condition) =>
        UntilAsync(() => ValueOfAsync<bool>($"Boolean({condition})"), condition);

    public Task UntilShownAsync(string selector, string text) =>
        UntilAsync(
            async () => (await TextOfAsync(selector)).Contains(text, StringComparison.Ordinal),
            $"{selector} shows '{text}'"
        );

    public async Task PressAsync(params string[] keys)
    {
        await UntilAsync(IsListening);
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>The middle of an element, in the window.</summary>
    public Task<decimal[]> MiddleOfAsync(string selector) =>
        ValueOfAsync<decimal[]>(
            $$"""
            (one => {
              one.scrollIntoView({ block: 'nearest' });
              const { left, top, width, height } = one.getBoundingClientRect();
              return [left + width / 2, top + height / 2].map(Math.round);
            })(document.querySelector('{{selector}}'))
            """
        );

    public async Task ClickAsync(string selector) => await ClickAsync(await MiddleOfAsync(selector));

    public async Task ClickAsync(decimal[] point)
    {
        await UntilAsync(IsListening);
        await Page.Mouse.ClickAsync(point[0], point[1]);
    }

    /// <param name="before">Is done at the end of the way, before the button is let go.</param>
    public async Task DragAsync(decimal[] from, decimal[] to, Func<Task>? before = null)
    {
        await Page.Mouse.MoveAsync(from[0], from[1]);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(to[0], to[1], new() { Steps = 4 });
        await (before?.Invoke() ?? Task.CompletedTask);
        await Page.Mouse.UpAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_faults);
    }

    private async Task UntilAsync(Func<Task<bool>> holds, string what)
    {
        for (var clock = System.Diagnostics.Stopwatch.StartNew(); !await holds(); await Task.Delay(30))
        {
            if (clock.Elapsed > Patience || _faults.Count > 0)
            {
                Assert.Fail(
                    $"It never came about that {what}. {string.Join(' ', _faults)}\n{await TextOfAsync("body")}"
                );
            }
        }
    }
}
