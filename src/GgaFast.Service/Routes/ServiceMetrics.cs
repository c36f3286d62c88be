using GgaFast.Service.Jobs;
using Prometheus;

namespace GgaFast.Service.Routes;

/// <summary>The figures for Prometheus. No label holds anything of a job or a client.</summary>
internal sealed class ServiceMetrics : IDisposable
{
    private readonly CollectorRegistry registry = Metrics.NewCustomRegistry();
    private readonly Histogram requests;
    private readonly IDisposable ofSearches;

    public ServiceMetrics(JobStore store)
    {
        MetricFactory factory = Metrics.WithCustomRegistry(registry);
        requests = factory.CreateHistogram(
            "ggafast_request_duration_seconds",
            "The time to answer a request.",
            ["route", "status"],
            new() { Buckets = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300] }
        );
        Counter ended = factory.CreateCounter(
            "ggafast_jobs_ended_total",
            "The jobs that have ended in this process.",
            "state"
        );
        Gauge jobs = factory.CreateGauge("ggafast_jobs", "The jobs that are kept.", "state");
        Gauge writable = factory.CreateGauge("ggafast_store_writable", "1 while the disk takes new jobs.");
        store.JobEnded += state => ended.WithLabels(state).Inc();
        registry.AddBeforeCollectCallback(() =>
        {
            foreach (string state in (string[])["waiting", "running", "finished", "stopped", "failed"])
                jobs.WithLabels(state).Set(store.All.Count(job => job.State == state));
            writable.Set(store.IsWritable ? 1 : 0);
        });

        DotNetStats.Register(registry);
        ofSearches = MeterAdapter.StartListening(
            new()
            {
                Registry = registry,
                MetricFactory = factory,
                InstrumentFilterPredicate = each => each.Meter.Name == "GgaFast",
            }
        );
    }

    public void Count(string route, string status, TimeSpan spent) =>
        requests.WithLabels(route, status).Observe(spent.TotalSeconds);

    public Task Send(HttpContext context)
    {
        context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return registry.CollectAndExportAsTextAsync(context.Response.Body, context.RequestAborted);
    }

    public void Dispose() => ofSearches.Dispose();
}
