using System.Runtime.ExceptionServices;

namespace GgaFast.Mutation.Cpu;

/// <summary>
/// Threads that belong to one solve. They meet twice a generation, so they spin briefly before they sleep, and they do not
/// compete for the thread pool of the program that hosts the solver.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly Barrier meeting;
    private readonly Thread[] helpers;
    private Action<int, int>? action;
    private int count;
    private int next;
    private ExceptionDispatchInfo? failure;
    private volatile bool someoneIdle;

    public WorkerPool(int workers)
    {
        meeting = new(workers);
        helpers = new Thread[workers - 1];
        for (int index = 0; index < helpers.Length; index++)
        {
            int worker = index + 1;
            helpers[index] = new(() => Help(worker)) { IsBackground = true, Name = "GgaFast worker" };
            helpers[index].Start();
        }
    }

    public int Workers => helpers.Length + 1;

    /// <summary>Whether a worker has finished an item and found no other.</summary>
    public bool SomeoneIdle => someoneIdle;

    public void ForEach(int items, Action<int, int> work)
    {
        action = work;
        count = items;
        next = 0;
        someoneIdle = false;
        meeting.SignalAndWait();
        Work(work, 0);
        meeting.SignalAndWait();
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        action = null;
        meeting.SignalAndWait();
        foreach (Thread helper in helpers)
            helper.Join();
        meeting.Dispose();
    }

    private void Help(int worker)
    {
        while (true)
        {
            meeting.SignalAndWait();
            if (action is not { } work)
                return;
            Work(work, worker);
            meeting.SignalAndWait();
        }
    }

    private int TakeItem() => Interlocked.Increment(ref next) - 1;

    private void Work(Action<int, int> work, int worker)
    {
        try
        {
            bool worked = false;
            for (int item = TakeItem(); item < count; item = TakeItem())
            {
                work(item, worker);
                worked = true;
            }
            if (worked)
                someoneIdle = true;
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }
    }
}
