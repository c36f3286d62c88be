using GgaFast.Kernels.Simd;

namespace GgaFast.Mutation;

/// <summary>
/// A mutation on linked routes, as a sequence of steps, each with some scans. A driver supplies the scan and the memory, and nothing
/// else, so the CPU and a device run the same swaps:
/// <code>
/// Open; Start; KeepOrUndo(all)
/// until Done: Begin; while NextScan: Place(scan); KeepOrUndo(Touched, End())
/// Suspend
/// </code>
/// </summary>
internal interface IMutation<TInts> : ISlotJudge
    where TInts : struct, IInts<TInts>
{
    bool Done { get; }

    long Touched { get; }

    /// <summary>A scan looks at the nodes below this number that it <see cref="Admits"/>.</summary>
    int Candidates { get; }

    ScanQuery Query { get; set; }

    /// <summary>Reads the task from its arena, as loaded or as suspended.</summary>
    void Open(TInts arena, TInts matrices);

    /// <summary>Builds the state of a task that has only been loaded.</summary>
    void Start();

    void Begin();

    /// <summary>Sets the query and gives the key to beat; false if the step has no more scans.</summary>
    bool NextScan(out long best);

    bool Admits(int slot);

    /// <summary>For a scan without vectors, the bound that <see cref="IsWithin"/> takes.</summary>
    int Reach(long best);

    /// <summary>A quick test that every admitted slot passes if it could beat the key, and no slot that is not admitted.</summary>
    bool IsWithin(int slot, int reach);

    void Place(long best);

    /// <summary>Returns whether the step is to be kept.</summary>
    bool End();

    void KeepOrUndo(long touched, bool keep);

    /// <summary>Writes the result so far, and all that <see cref="Open"/> needs to go on. The last step must be kept or undone.</summary>
    void Suspend();
}

/// <summary>All that the judge of a slot needs beyond the arena. On a device, one thread hands it to the rest of its group.</summary>
internal struct ScanQuery
{
    public int Customer;

    /// <summary>Decides which slots this insertion passes over.</summary>
    public int Salt;
    public long OverloadPenalty;
    public long WarpPenalty;

    /// <summary>Added to the price of any slot that bends a rule.</summary>
    public long Fee;

    /// <summary>What a route costs beyond its fixed cost.</summary>
    public long Toll;
}
