using PuppeteerSharp;

namespace GgaFast.Tests.Support;

/// <summary>A real browser, which can reach only this machine.</summary>
internal static class Chromium
{
    public static Task<IBrowser> Launch(Scratch scratch) =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Tool.Spawn(["sh", "-c", $"command -v {Tool.Need("chromium")}"]).Success.Trim(),
                UserDataDir = scratch["profile"],
                Args =
                [
                    "--no-sandbox",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
                ],
            }
        );
}
