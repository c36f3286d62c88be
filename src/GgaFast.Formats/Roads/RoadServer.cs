using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Roads;

/// <summary>The server has refused because of where some place lies.</summary>
internal sealed class OffMapException(string reason) : Exception(reason);

/// <summary>One routing server. It is asked a few questions at a time, again after a passing fault, and never twice the same.</summary>
/// <param name="service">Its protocol.</param>
/// <param name="address">Its base address. A query, such as an API key, is added to every question.</param>
/// <param name="cache">The folder in which its answers are kept.</param>
internal sealed class RoadServer(IRoadService service, Uri address, string cache)
{
    private const int Attempts = 4;

    /// <summary>The pause before the first retry; each further one is twice as long.</summary>
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly HttpClient Client = new(
        new SocketsHttpHandler { MaxConnectionsPerServer = QuestionsAtOnce }
    )
    {
        Timeout = TimeSpan.FromMinutes(2),
    };

    public static int QuestionsAtOnce => 4;

    public IRoadService Service => service;

    /// <summary>Why the last answer could not be kept; null if it was.</summary>
    public string? CacheFault { get; private set; }

    /// <summary>Without the query and the user, which may be secret.</summary>
    private string Name =>
        address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');

    public async Task<T> Ask<T>(RoadQuery query, Func<JsonElement, T> read, CancellationToken token)
    {
        string path = Path.Combine(
            cache,
            $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Name} {query}")))}.json"
        );
        if (Kept(path) is { } known && TryRead(known, read, out T? kept))
            return kept!;

        byte[] answer = await Fetch(query, token);
        if (!TryRead(answer, read, out T? fresh))
            throw Fault($"its answer is not one of {service.GetType().Name}'s");

        Keep(path, answer);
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

    private static byte[]? Kept(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A good answer is not lost for want of a place to keep it.</summary>
    private void Keep(string path, byte[] answer)
    {
        try
        {
            Directory.CreateDirectory(cache);
            AtomicFile.Write(path, answer);
            CacheFault = null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InputException)
        {
            CacheFault = fault.Message;
        }
    }

    private async Task<byte[]> Fetch(RoadQuery query, CancellationToken token)
    {
        for (int attempt = 1; ; attempt++)
        {
            TimeSpan pause = FirstPause * (1 << (attempt - 1));
            string cause;
            try
            {
                using HttpRequestMessage request = Request(query);
                using HttpResponseMessage response = await Client.SendAsync(request, token);
                byte[] body = await response.Content.ReadAsByteArrayAsync(token);
                if (response.IsSuccessStatusCode)
                    return body;

                cause = $"it answers with status {(int)response.StatusCode}";
                if (
                    response.StatusCode is not (HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError)
                )
                    throw Refusal(body, cause);
                pause = response.Headers.RetryAfter?.Delta ?? pause;
            }
            catch (Exception fault)
                when (fault is HttpRequestException or TaskCanceledException && !token.IsCancellationRequested)
            {
                cause =
                    fault is HttpRequestException
                        ? $"it cannot be reached ({fault.Message})"
                        : "it does not answer in time";
            }

            if (attempt == Attempts)
                throw Fault($"{cause}, after {Attempts} tries");
            await Task.Delay(pause < LongestPause ? pause : LongestPause, token);
        }
    }

    private HttpRequestMessage Request(RoadQuery query)
    {
        string joint = query.Path.Contains('?', StringComparison.Ordinal) ? "&" : "?";
        string url = $"{Name}/{query.Path}{(address.Query.Length > 1 ? joint + address.Query[1..] : "")}";
        if (query.Body is null)
            return new(HttpMethod.Get, url);
        return new(HttpMethod.Post, url) { Content = new StringContent(query.Body, Encoding.UTF8, "application/json") };
    }

    private Exception Refusal(byte[] body, string otherwise)
    {
        if (!TryRead(body, service.ReadRefusal, out (string Reason, bool IsOffMap) refusal))
            return Fault(otherwise);
        return refusal.IsOffMap ? new OffMapException(refusal.Reason) : Fault($"it refuses: {refusal.Reason}");
    }
}
