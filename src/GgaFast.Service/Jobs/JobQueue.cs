using GgaFast.Evolution.Requests;
using GgaFast.Service.Policy;

namespace GgaFast.Service.Jobs;

/// <summary>A place in the queue, from the first byte of a request to the end of its search.</summary>
internal sealed class Ticket(Action? release) : IDisposable
{
    private Action? release = release;

    /// <summary>Gives the place to a new ticket, for work that outlasts its request.</summary>
    public Ticket HandOn() => new(Interlocked.Exchange(ref release, null));

    public void Dispose() => Interlocked.Exchange(ref release, null)?.Invoke();
}

/// <summary>Shares the cores among the searches, and bounds how many requests are taken on.</summary>
/// <param name="settings">They give the bounds.</param>
/// <param name="stopping">On shutdown every search, running or waiting, ends with the plan that it has or can make at once.</param>
internal sealed class JobQueue(ServiceSettings settings, CancellationToken stopping) : IDisposable
{
    private readonly SemaphoreSlim turns = new(settings.Running);

    /// <summary>Brief searches have turns of their own, so that they never wait behind long ones.</summary>
    private readonly SemaphoreSlim briefTurns = new(settings.Running);
    private int admitted;
    private int searches;

    public CancellationToken Stopping => stopping;

    public bool IsFull => Volatile.Read(ref admitted) >= settings.Running + settings.Waiting;

    /// <summary>For a job that an earlier process took on, whatever the bounds are now.</summary>
    public Ticket Readmit()
    {
        Interlocked.Increment(ref admitted);
        return new(() => Interlocked.Decrement(ref admitted));
    }

    public Ticket Admit()
    {
        if (Interlocked.Increment(ref admitted) <= settings.Running + settings.Waiting)
            return new(() => Interlocked.Decrement(ref admitted));

        Interlocked.Decrement(ref admitted);
        throw Refusal.Busy("the queue is full");
    }

    /// <summary>Waits for a turn, and then searches. The time limit counts from then.</summary>
    /// <param name="request">Its threads are the most that are wanted.</param>
    /// <param name="progress">Called on the search's thread.</param>
    /// <param name="stop">Ends the search with its best plan. One that was still waiting makes a first plan out of turn.</param>
    /// <param name="abandon">Nobody wants a plan any more, so one that was still waiting never starts.</param>
    public async Task<SearchResult> Run(
        SolveRequest request,
        IProgress<SolveProgress>? progress,
        CancellationToken stop,
        CancellationToken abandon
    )
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, abandon, stopping);
        SemaphoreSlim line = IsBrief(request) ? briefTurns : turns;
        bool hasTurn = false;
        Interlocked.Increment(ref searches);
        try
        {
            hasTurn = await TryTakeTurn(line, ending.Token);
            abandon.ThrowIfCancellationRequested();
            int share = Environment.ProcessorCount / Math.Min(Volatile.Read(ref searches), settings.Running);
            SolveOptions options = request.Options with { Threads = Math.Clamp(share, 1, request.Options.Threads) };
            return await OwnThread.Run(() => Solver.Run(request with { Options = options }, progress, ending.Token));
        }
        finally
        {
            Interlocked.Decrement(ref searches);
            if (hasTurn)
                line.Release();
        }
    }

    public void Dispose()
    {
        turns.Dispose();
        briefTurns.Dispose();
    }

    /// <summary>A problem of a few stops ends long before its limit.</summary>
    private static bool IsBrief(SolveRequest request)
    {
        const int FewStops = 30;
        return request.Options.TimeLimit <= TimeSpan.FromSeconds(1)
            || (request.EndsEarly && request.Problem.Customers.Count <= FewStops);
    }

    private static async Task<bool> TryTakeTurn(SemaphoreSlim line, CancellationToken token)
    {
        try
        {
            await line.WaitAsync(token);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
