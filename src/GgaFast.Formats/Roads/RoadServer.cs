using System.Net;
using System.Text;
using System.Text.Json;

namespace GgaFast.Formats.Roads;

/// <summary>The server has refused because of where some place lies.</summary>
internal sealed class OffMapException(RoadRefusal refusal) : Exception(refusal.Reason)
{
    public RefusalCause Cause => refusal.Cause;
}

/// <summary>One routing server, which is never asked the same twice.</summary>
/// <param name="service">Its protocol.</param>
/// <param name="address">Its base address. A query, such as an API key, is added to every question.</param>
/// <param name="cache">Where its answers are kept.</param>
internal sealed class RoadServer(IRoadService service, Uri address, AnswerCache cache)
{
    private readonly Lazy<HttpClient> client = new(() => RouterClient.For(address));

    public IRoadService Service => service;

    public string? CacheFault => cache.Fault;

    /// <summary>Without the query and the user, which may be secret.</summary>
    private string Name =>
        address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');

    /// <summary>An answer that <paramref name="read"/> refuses is not kept.</summary>
    public async Task<T> Ask<T>(RoadQuery query, Func<JsonElement, T> read, CancellationToken token)
    {
        string joint = query.Path.Contains('?', StringComparison.Ordinal) ? "&" : "?";
        string url = $"{Name}/{query.Path}{(address.Query.Length > 1 ? joint + address.Query[1..] : "")}";
        string request = $"{url} {query.Body}";
        if (cache.Find(request) is { } known && TryRead(known, read, out T? kept))
            return kept!;

        byte[] answer = await Fetch(url, query.Body, token);
        if (!TryRead(answer, read, out T? fresh))
            throw Fault($"its answer is not one of {service.GetType().Name}'s");
        cache.Keep(request, answer);
        return fresh!;
    }

    public InputException Fault(string cause) => new($"the router at {Name}: {cause}") { IsOfRouter = true };

    private static bool TryRead<T>(byte[] answer, Func<JsonElement, T> read, out T? value)
    {
        try
        {
            using var document = JsonDocument.Parse(answer);
            value = read(document.RootElement);
            return true;
        }
        catch (Exception fault)
            when (fault
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or IndexOutOfRangeException
            )
        {
            value = default;
            return false;
        }
    }

    private async Task<byte[]> Fetch(string url, string? json, CancellationToken token)
    {
        try
        {
            using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, url);
            request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");
            using HttpResponseMessage response = await client.Value.SendAsync(request, token);
            byte[] body = await response.Content.ReadAsByteArrayAsync(token);
            return response.IsSuccessStatusCode ? body : throw Refusal(response, body);
        }
        catch (HttpRequestException fault)
        {
            throw Fault($"it cannot be reached ({fault.Message}), after {RouterClient.Attempts} tries");
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            throw Fault("it does not answer in time");
        }
    }

    private Exception Refusal(HttpResponseMessage response, byte[] body)
    {
        string status = $"it answers with status {(int)response.StatusCode}";
        if (Pacing.PauseAskedBy(response) is { } pause && pause > Pacing.LongestPause)
            return Fault(
                $"{status}, and asks to be left alone for {NumberText.Of(Math.Ceiling(pause.TotalMinutes))} min"
            );
        if (response.StatusCode == HttpStatusCode.TooManyRequests)
            return Fault($"{status}, however slowly it is asked");
        if (response.StatusCode >= HttpStatusCode.InternalServerError)
            return Fault($"{status}, after {RouterClient.Attempts} tries");
        if (!TryRead(body, service.ReadRefusal, out RoadRefusal? refusal))
            return Fault(status);
        return refusal!.Cause == RefusalCause.Other
            ? Fault($"it refuses: {refusal.Reason}")
            : new OffMapException(refusal);
    }
}
