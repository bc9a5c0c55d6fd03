using PuppeteerSharp;

namespace IslandGA.Cli.Tests;

/// <summary>A real browser, with the window of a small laptop.</summary>
internal static class Chromium
{
    private static readonly string? Executable = (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in (string[])["chromium", "chromium-browser", "google-chrome"]
        select Path.Combine(folder, name)
    ).FirstOrDefault(File.Exists);

    /// <summary>Skips the test if there is none.</summary>
    public static Task<IBrowser> LaunchAsync(Workspace work)
    {
        Assert.SkipWhen(Executable is null, "There is no chromium or google-chrome on the PATH.");

        // Chromium refuses to start its sandbox as root.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        return Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Executable,
                UserDataDir = work["profile"],
                DefaultViewport = new ViewPortOptions { Width = 1366, Height = 700 },
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    .. sandbox,
                ],
            }
        );
    }
}
