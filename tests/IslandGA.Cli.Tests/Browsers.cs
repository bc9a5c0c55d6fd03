using IslandGA.Cli.Tests;
using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(Browsers))]

namespace IslandGA.Cli.Tests;

/// <summary>Real browsers, with the window of a small laptop. Each starts when it is first needed.</summary>
public sealed class Browsers : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("islandga-test-");
    private readonly Dictionary<SupportedBrowser, IBrowser> _started = [];

    public static TheoryData<SupportedBrowser> Both => [SupportedBrowser.Chrome, SupportedBrowser.Firefox];

    private string Downloads => _folder.CreateSubdirectory("downloads").FullName;

    /// <summary>Skips the test if that browser is not on the PATH.</summary>
    internal async Task<Tab> OpenAsync(SupportedBrowser kind, string address)
    {
        if (!_started.TryGetValue(kind, out var browser))
        {
            _started[kind] = browser = await StartAsync(kind);
        }

        var tab = new Tab(await browser.NewPageAsync());
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = 1366, Height = 650 });
        await tab.Page.GoToAsync(address);
        return tab;
    }

    /// <summary>Waits for a download, and moves it to a path with its name.</summary>
    internal void TakeDownload(string path)
    {
        var file = new FileInfo(Path.Combine(Downloads, Path.GetFileName(path)));
        bool IsThere() =>
            new FileInfo(file.FullName) is { Exists: true, Length: > 0 } && Directory.GetFiles(Downloads).Length == 1;
        Assert.True(SpinWait.SpinUntil(IsThere, TimeSpan.FromSeconds(60)), "Nothing was downloaded.");
        file.MoveTo(path, overwrite: true);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var browser in _started.Values)
        {
            await browser.DisposeAsync();
        }

        _folder.Delete(recursive: true);
    }

    private static string ExecutableAmong(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var found = folders
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"There is no {names[0]} on the PATH.");
        return found;
    }

    private async Task<IBrowser> StartAsync(SupportedBrowser kind)
    {
        var options = new LaunchOptions
        {
            Browser = kind,
            UserDataDir = _folder.CreateSubdirectory($"{kind}").FullName,
            Timeout = 120_000,
        };
        if (kind == SupportedBrowser.Firefox)
        {
            options.ExecutablePath = ExecutableAmong("firefox", "firefox-esr");
            options.ExtraPrefsFirefox = new()
            {
                ["browser.download.folderList"] = 2,
                ["browser.download.dir"] = Downloads,
                ["browser.download.alwaysOpenPanel"] = false,
            };

            // Or it would call its makers.
            options.ExtraPrefsFirefox["services.settings.server"] = "data:,#remote-settings-dummy/v1";
            options.Env["MOZ_REMOTE_SETTINGS_DEVTOOLS"] = "1";
            return await Puppeteer.LaunchAsync(options);
        }

        // Chromium refuses to start its sandbox as root.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        options.ExecutablePath = ExecutableAmong("chromium", "chromium-browser", "google-chrome");
        options.Args =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            .. sandbox,
        ];
        var browser = await Puppeteer.LaunchAsync(options);
        var session = await browser.Target.CreateCDPSessionAsync();
        await session.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = Downloads });
        return browser;
    }
}
