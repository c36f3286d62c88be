using System.Net;

namespace GgaFast.Formats.Roads;

/// <summary>
/// Keeps to a server's rate, which is learned from its refusals. After one, no request goes out until its Retry-After has passed, and the
/// requests are spaced further apart.
/// </summary>
/// <param name="leastGap">The gap between requests that the server is known to want.</param>
internal sealed class Pacing(TimeSpan leastGap) : DelegatingHandler
{
    /// <summary>A little more than the second that public servers ask for.</summary>
    public static readonly TimeSpan PublicGap = TimeSpan.FromSeconds(1.1);

    /// <summary>A server that asks for a longer pause is not waited for.</summary>
    public static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan Forgetting = TimeSpan.FromMinutes(10);

    private readonly Lock turn = new();
    private TimeSpan learnedGap;
    private DateTime refusedAt;
    private DateTime nextAt;

    private TimeSpan Gap => DateTime.UtcNow - refusedAt < Forgetting && learnedGap > leastGap ? learnedGap : leastGap;

    /// <summary>What Retry-After asks for, as seconds or as a date; null if it is absent.</summary>
    public static TimeSpan? PauseAskedBy(HttpResponseMessage response) =>
        response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow;

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        while (TakeTurn() is { } wait)
            await Task.Delay(wait, cancellationToken);

        DateTime sentAt = DateTime.UtcNow;
        HttpResponseMessage response = await base.SendAsync(request, cancellationToken);
        if (response.StatusCode == HttpStatusCode.TooManyRequests)
            SlowDown(sentAt, PauseAskedBy(response));
        return response;
    }

    /// <summary>Null if a request may go out now, and otherwise the time to wait before asking again.</summary>
    private TimeSpan? TakeTurn()
    {
        lock (turn)
        {
            DateTime now = DateTime.UtcNow;
            if (nextAt > now)
                return nextAt - now + TimeSpan.FromMilliseconds(1);
            nextAt = now + Gap;
            return null;
        }
    }

    /// <summary>Requests that were under way together widen the gap only once.</summary>
    private void SlowDown(DateTime sentAt, TimeSpan? asked)
    {
        lock (turn)
        {
            if (sentAt >= refusedAt)
                learnedGap = TimeSpan.FromSeconds(Math.Clamp(2 * Gap.TotalSeconds, PublicGap.TotalSeconds, 30));
            refusedAt = DateTime.UtcNow;
            TimeSpan pause = asked > learnedGap && asked <= LongestPause ? asked.Value : learnedGap;
            nextAt = refusedAt + pause > nextAt ? refusedAt + pause : nextAt;
        }
    }
}
