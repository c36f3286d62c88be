using System.Diagnostics;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>A line on standard error for each request. It holds the route's pattern, and so no id, key or customer's data.</summary>
internal static class RequestLog
{
    public static async Task Write(HttpContext context, RequestDelegate next)
    {
        long began = Stopwatch.GetTimestamp();
        await next(context);

        string route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "-";
        string status = context.RequestAborted.IsCancellationRequested
            ? "gone"
            : NumberText.Of(context.Response.StatusCode);
        long milliseconds = (long)Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        if (route != "/health")
            await Console.Error.WriteLineAsync(
                $"{DateTime.UtcNow:s}Z {context.Request.Method} {route} {status} {milliseconds} ms"
            );
    }
}
