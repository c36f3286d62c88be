using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Polly;

namespace GgaFast.Formats.Roads;

/// <summary>Makes the HTTP client of one router. It names itself, keeps to the server's rate, and tries again after a fault.</summary>
internal static class RouterClient
{
    public const int QuestionsAtOnce = 4;
    public const int Attempts = 4;

    /// <summary>A server that only wants a slower pace gets more.</summary>
    private const int AttemptsWhenThrottled = 8;

    private static readonly string[] PublicHosts = ["project-osrm.org", "openstreetmap.de"];

    public static HttpClient For(Uri address)
    {
        var retry = new HttpRetryStrategyOptions
        {
            MaxRetryAttempts = AttemptsWhenThrottled - 1,
            Delay = TimeSpan.FromSeconds(0.5),
            MaxDelay = TimeSpan.FromSeconds(8),
            ShouldHandle = attempt =>
                ValueTask.FromResult(IsWorthAnotherTry(attempt.Outcome, attempt.AttemptNumber + 1)),
        };
        ResiliencePipeline<HttpResponseMessage> pipeline = new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(retry)
            .Build();

        bool isPublic = PublicHosts.Any(host => address.Host.EndsWith(host, StringComparison.OrdinalIgnoreCase));
        var sockets = new SocketsHttpHandler
        {
            MaxConnectionsPerServer = QuestionsAtOnce,
            AutomaticDecompression = DecompressionMethods.All,
            ConnectTimeout = TimeSpan.FromSeconds(15),
        };
        var pacing = new Pacing(isPublic ? Pacing.PublicGap : TimeSpan.Zero) { InnerHandler = sockets };
        var client = new HttpClient(new ResilienceHandler(pipeline) { InnerHandler = pacing })
        {
            Timeout = TimeSpan.FromMinutes(10),
        };
        client.DefaultRequestHeaders.UserAgent.Add(
            new("GgaFast", typeof(RouterClient).Assembly.GetName().Version!.ToString(3))
        );
        return client;
    }

    private static bool IsWorthAnotherTry(Outcome<HttpResponseMessage> outcome, int tries)
    {
        if (outcome.Result is not { } response)
            return tries < Attempts && HttpClientResiliencePredicates.IsTransient(outcome);
        bool hasTries = tries < Attempts || response.StatusCode == HttpStatusCode.TooManyRequests;
        return hasTries
            && HttpClientResiliencePredicates.IsTransient(outcome)
            && !(Pacing.PauseAskedBy(response) > Pacing.LongestPause);
    }
}
