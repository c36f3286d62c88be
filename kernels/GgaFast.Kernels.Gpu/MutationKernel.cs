using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Routing.State;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// One group runs one task. Its first thread, the leader, takes the steps; whenever a step needs a scan or a copy, it posts
/// an order and the whole group carries it out. Every thread passes the same three barriers in every round, whatever the
/// order. docs/gpu.md says who writes what between them.
/// </summary>
internal static class MutationKernel
{
    /// <summary>Threads beyond this would find no slot to look at in a task of usual size.</summary>
    public const int MostThreads = 256;

    public const int SharedBytes = sizeof(long) * (MostThreads + Folds + Order.Length);

    /// <summary>This many threads each reduce a share of the keys, and the leader reduces their results.</summary>
    private const int Folds = 8;

    private const int Stop = 0;
    private const int Scan = 1;
    private const int Keep = 2;
    private const int Undo = 3;

    /// <param name="memory">The arenas and matrices of all tasks.</param>
    /// <param name="places">Where each task is.</param>
    /// <param name="finished">Set for each task that needs no further launch.</param>
    /// <param name="steps">The most steps of this launch.</param>
    /// <param name="resumes">Zero in a task's first launch.</param>
    public static void Run<TMutation, TInts>(
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> finished,
        int steps,
        int resumes
    )
        where TMutation : struct, IMutation<TInts>
        where TInts : struct, IDeviceInts<TInts>
    {
        ArrayView<long> shared = SharedMemory.Allocate<long>(MostThreads + Folds + Order.Length);
        int lane = Group.IdxX;
        int lanes = Group.DimX;
        int order = resumes == 0 ? Stop : Keep;
        TaskPlace place = places[Grid.IdxX];
        var stored = new DeviceInts(memory, place.Arena);
        TInts arena = default(TInts).ArenaAt(memory.SubView(place.Arena));
        int copied = arena.IsCopy ? stored.HotLength() : 0;
        for (int index = lane; index < copied; index += lanes)
            arena[index] = stored[index];
        Group.Barrier();

        TMutation mutation = default;
        mutation.Open(arena, arena.From(place.Matrices - place.Arena));
        Group.Barrier();
        do
        {
            if (lane == 0)
                shared[Order.Kind] = Lead<TMutation, TInts>(ref mutation, shared, order, ref steps);
            Group.Barrier();

            order = (int)shared[Order.Kind];
            long best = shared[Order.Argument];
            if (order == Scan)
            {
                mutation.Query = new()
                {
                    Customer = (int)shared[Order.Customer],
                    Salt = (int)shared[Order.Salt],
                    OverloadPenalty = shared[Order.OverloadPenalty],
                    WarpPenalty = shared[Order.WarpPenalty],
                    Fee = shared[Order.Fee],
                    Toll = shared[Order.Toll],
                };
                int reach = mutation.Reach(best);
                for (int slot = lane; slot < mutation.Candidates; slot += lanes)
                    best = mutation.IsWithin(slot, reach) ? Branchless.Min(best, mutation.Key(slot)) : best;
            }
            else if (order != Stop)
            {
                mutation.KeepOrUndo(best, order == Keep, lane, lanes);
            }

            shared[Order.Length + Folds + lane] = best;
            Group.Barrier();

            for (int other = lane + Folds; order == Scan && lane < Folds && other < lanes; other += Folds)
                best = Branchless.Min(best, shared[Order.Length + Folds + other]);
            if (lane < Folds)
                shared[Order.Length + lane] = best;
            Group.Barrier();
        } while (order != Stop);

        for (int index = lane; index < copied; index += lanes)
            stored[index] = arena[index];
        if (lane == 0)
            finished[Grid.IdxX] = mutation.Done ? 1 : 0;
    }

    /// <summary>Takes the task from the order that was just carried out to the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lead<TMutation, TInts>(ref TMutation mutation, ArrayView<long> shared, int done, ref int steps)
        where TMutation : struct, IMutation<TInts>
        where TInts : struct, IDeviceInts<TInts>
    {
        if (done == Stop)
        {
            mutation.Start();
            shared[Order.Argument] = -1;
            return Keep;
        }

        if (done == Scan)
        {
            long found = shared[Order.Length];
            for (int fold = 1; fold < Folds && fold < Group.DimX; fold++)
                found = Branchless.Min(found, shared[Order.Length + fold]);
            mutation.Place(found);
        }
        else if (mutation.Done || steps-- == 0)
        {
            mutation.Suspend();
            return Stop;
        }
        else
        {
            mutation.Begin();
        }

        if (!mutation.NextScan(out long best))
        {
            bool keep = mutation.End();
            shared[Order.Argument] = mutation.Touched;
            return keep ? Keep : Undo;
        }

        ScanQuery query = mutation.Query;
        shared[Order.Argument] = best;
        shared[Order.Customer] = query.Customer;
        shared[Order.Salt] = query.Salt;
        shared[Order.OverloadPenalty] = query.OverloadPenalty;
        shared[Order.WarpPenalty] = query.WarpPenalty;
        shared[Order.Fee] = query.Fee;
        shared[Order.Toll] = query.Toll;
        return Scan;
    }

    /// <summary>Where the leader's order stands in shared memory. The folded keys follow it, then each thread's key.</summary>
    private static class Order
    {
        public const int Kind = 0;

        /// <summary>The key to beat, or the runs to copy.</summary>
        public const int Argument = 1;
        public const int Customer = 2;
        public const int Salt = 3;
        public const int OverloadPenalty = 4;
        public const int WarpPenalty = 5;
        public const int Fee = 6;
        public const int Toll = 7;
        public const int Length = 8;
    }
}
