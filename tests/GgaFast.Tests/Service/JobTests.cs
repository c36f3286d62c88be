using System.Runtime.CompilerServices;
using GgaFast.Formats;
using GgaFast.Formats.Requests;
using GgaFast.Service;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using GgaFast.Service.Storage;

namespace GgaFast.Tests.Service;

public sealed class JobTests : IDisposable
{
    private readonly JobQueue queue = new(OneAtATime(), CancellationToken.None);
    private readonly JobDatabase database = JobDatabase.Open("none");

    [Fact]
    public async Task A_finished_job_lets_go_of_its_problem_and_keeps_its_plan()
    {
        (Job job, WeakReference problem) = Start(new() { Generations = 1 });
        await job.Ended;
        await Listening.Until(() =>
        {
            GC.Collect();
            return Task.FromResult(!problem.IsAlive);
        });
        Assert.Equal("Route #1: 1\nCost 10\n", job.PlanAs(PlanFormat.Sol));
    }

    [Fact]
    public async Task A_job_that_fails_says_so_with_its_cause()
    {
        (Job job, _) = Start(new() { Islands = 0 });
        await job.Ended;
        Assert.Equal("failed", job.Status().State);
        Assert.Contains("Islands", job.Status().Error);
    }

    [Fact]
    public async Task A_job_that_is_deleted_while_it_waits_never_starts()
    {
        (Job running, _) = Start(new() { Generations = int.MaxValue });
        (Job waiting, _) = Start(new() { Generations = 1 });
        waiting.Abandon();
        await waiting.Ended;
        running.Stop();
        await running.Ended;
        Assert.Equal((0, null), (waiting.Status().Seconds, waiting.PlanAs(PlanFormat.Sol)));
    }

    public void Dispose()
    {
        queue.Dispose();
        database.Dispose();
    }

    private static ServiceSettings OneAtATime()
    {
        var flags = new ServiceFlags();
        return flags.Settings(flags.Command().Parse("--jobs 1"));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (Job, WeakReference) Start(SolveOptions options)
    {
        var request = FileRequest.Of(Files.Read("id,x,y\ndepot,0,0\na,3,4\n"), options);
        var heading = JobHeading.New("day", owner: "", isTraced: false);
        var order = new JobOrder(request, Roads: null, Tiles: null);
        var job = new Job(heading, new(heading.Id, Task.FromResult(order), queue, database), keep: _ => { });
        return (job, new(request.File.Problem));
    }
}
