using System.Collections.Concurrent;
using PuppeteerSharp;

namespace GgaFast.Tests.Support;

/// <summary>A tab of a real browser. It fails its test if a script fails, or if it asks anything of another host.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];
    private readonly IBrowser? owned;

    private Tab(IPage page, IBrowser? owned)
    {
        Page = page;
        this.owned = owned;
        page.PageError += (_, fault) => faults.Enqueue(fault.Message);
        page.Request += (_, sent) =>
        {
            if (
                sent.Request.Url.StartsWith("http", StringComparison.Ordinal)
                && new Uri(sent.Request.Url).Host != "127.0.0.1"
            )
                faults.Enqueue(sent.Request.Url);
        };
    }

    public IPage Page { get; }

    public static async Task<Tab> Open(Scratch scratch, string url, int width = 1400)
    {
        IBrowser browser = await Chromium.Launch(scratch);
        var tab = new Tab(await browser.NewPageAsync(), browser);
        await tab.Page.SetViewportAsync(new() { Width = width, Height = 900 });
        await tab.Page.GoToAsync(url);
        return tab;
    }

    /// <summary>Another tab of the same browser.</summary>
    public async Task<Tab> Second(string url)
    {
        var tab = new Tab(await Page.Browser.NewPageAsync(), owned: null);
        await tab.Page.GoToAsync(url);
        return tab;
    }

    public Task<T> Value<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    /// <summary>What a reader sees of the first element that matches.</summary>
    public Task<string> Text(string selector) =>
        Page.EvaluateFunctionAsync<string>(
            "query => [document.querySelector(query)].find(it => it?.checkVisibility())?.innerText ?? ''",
            selector
        );

    public async Task Shows(string selector, string text)
    {
        for (
            int tries = 0;
            tries < 600 && faults.IsEmpty && !(await Text(selector)).Contains(text, StringComparison.Ordinal);
            tries++
        )
            await Task.Delay(50);
        Assert.Empty(faults);
        Assert.True(
            (await Text(selector)).Contains(text, StringComparison.Ordinal),
            $"{selector} lacks '{text}': {await Text("body")}"
        );
    }

    public Task Hides(string selector) => Page.WaitForSelectorAsync(selector, new() { Hidden = true });

    public async Task Choose(string field, string path)
    {
        await (await Page.QuerySelectorAsync($"[name={field}]")).UploadFileAsync(path);
        await Shows($".drop:has([name={field}])", Path.GetFileName(path));
    }

    /// <summary>Types in place of what the field has, and stays in it.</summary>
    public async Task Type(string selector, string text)
    {
        await Page.EvaluateFunctionAsync("query => document.querySelector(query).select()", selector);
        await Page.TypeAsync(selector, text);
    }

    /// <summary>With the mouse, and again if an answer of the server has moved it from under the pointer.</summary>
    public Task Click(string selector) => Listening.Until(() => TryClick(selector));

    /// <summary>One press and release. False if no click has reached the element.</summary>
    public async Task<bool> TryClick(string selector)
    {
        const string Watch = """
            query => {
                window.wasClicked = false;
                document.querySelector(query).addEventListener("click", () => (window.wasClicked = true));
                document.querySelector(query).scrollIntoView({ block: "center" });
            }
            """;
        await Page.WaitForSelectorAsync($"{selector}:not(:disabled)", new() { Visible = true });
        await Page.EvaluateFunctionAsync(Watch, selector);
        await Page.ClickAsync(selector, new() { Delay = 60 });
        return await Value<bool>("window.wasClicked");
    }

    public Task<bool> FitsItsWidth() => Value<bool>("document.documentElement.scrollWidth <= innerWidth");

    public async ValueTask DisposeAsync()
    {
        await Page.DisposeAsync();
        if (owned is not null)
            await owned.DisposeAsync();
        Assert.Empty(faults);
    }
}
