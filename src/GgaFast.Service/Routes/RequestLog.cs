using System.Diagnostics;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>A line on standard error for each request. It holds the route's pattern, and so no id, key or customer's data.</summary>
internal sealed class RequestLog(ServiceMetrics metrics)
{
    public async Task Write(HttpContext context, RequestDelegate next)
    {
        long began = Stopwatch.GetTimestamp();
        await next(context);

        string route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "-";
        string status = context.RequestAborted.IsCancellationRequested
            ? "gone"
            : NumberText.Of(context.Response.StatusCode);
        TimeSpan spent = Stopwatch.GetElapsedTime(began);
        metrics.Count(route, status, spent);
        if (route is not ("/health" or "/ready" or "/metrics"))
            await Console.Error.WriteLineAsync(
                $"{DateTime.UtcNow:s}Z {context.Request.Method} {route} {status} {(long)spent.TotalMilliseconds} ms"
            );
    }
}
