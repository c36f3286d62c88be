using GgaFast.Formats.Text;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>What a load balancer and a monitor ask.</summary>
internal sealed class OperatorRoutes(JobQueue queue, JobStore store, ServiceMetrics metrics)
{
    /// <summary>Why a new job would be refused; null if it would not.</summary>
    private string? Obstacle
    {
        get
        {
            if (queue.Stopping.IsCancellationRequested)
                return "the server is shutting down";
            if (!store.IsWritable)
                return "the disk is full or failing";
            return queue.IsFull ? "the queue is full" : null;
        }
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var stamp = BuildStamp.Of(typeof(OperatorRoutes).Assembly);
        routes.MapRead("/version", context => context.Response.WriteAsJsonAsync(stamp)).WithMetadata(new NeedsNoKey());
        routes.MapRead("/ready", Ready).WithMetadata(new NeedsNoKey());
        routes.MapRead("/metrics", metrics.Send);
    }

    private Task Ready(HttpContext context) =>
        Obstacle is { } cause ? throw new Refusal(StatusCodes.Status503ServiceUnavailable, cause) : Task.CompletedTask;
}
