namespace GgaFast.Routing.Itineraries;

/// <summary>
/// One route as the day's rules work on it: its calls, of which the last is the end, each with the leg that leads to it. Each
/// rule reads what those before it wrote. A thread reuses one for all routes.
/// </summary>
internal sealed class Itinerary
{
    [ThreadStatic]
    private static Itinerary? ofThread;

    private int dimensions;

    public static Itinerary OfThread => ofThread ??= new();

    public int Kind { get; private set; }

    /// <summary>The customers and reloads, so also the position of the end.</summary>
    public int Count { get; set; }

    /// <summary>How long the route waits, if its duration counts.</summary>
    public int Waiting { get; set; }

    public Call[] Calls { get; private set; } = [];

    /// <summary>What is on board on each leg, with all dimensions of one leg together.</summary>
    public int[] Loads { get; private set; } = [];

    /// <summary>In a task, the slot that each leg leaves.</summary>
    public int[] Slots { get; private set; } = [];

    /// <summary>Room for a rule's own list.</summary>
    public int[] Scratch { get; private set; } = [];

    public Label[] Labels { get; set; } = new Label[64];

    public void Begin(int kind, int mostCalls, int loadDimensions)
    {
        Kind = kind;
        Count = 0;
        if (mostCalls <= Calls.Length && loadDimensions <= dimensions)
            return;
        dimensions = Math.Max(dimensions, loadDimensions);
        Calls = new Call[Math.Max(2 * mostCalls, Calls.Length)];
        Loads = new int[Calls.Length * dimensions];
        Slots = new int[Calls.Length];
        Scratch = new int[Calls.Length];
    }
}

/// <summary>A node of a route, and the leg that leads to it.</summary>
internal struct Call
{
    public int Node;

    // The leg on the fastest roads, which whoever fills the itinerary writes.
    public int Distance;
    public int Time;

    /// <summary>The time of the leg for this vehicle.</summary>
    public int Drive;

    /// <summary>From the start of the work to the departure.</summary>
    public int Stay;

    /// <summary>When the first window opens; at a reload, when the goods for the next trip are all there.</summary>
    public int Opens;

    /// <summary>When the last window closes.</summary>
    public int Closes;
    public bool HasSeveralWindows;

    /// <summary>The pairs on board on the leg.</summary>
    public int PairsAboard;

    /// <summary>A bit for each break that the load on the leg rules out.</summary>
    public int BarredBreaks;

    // The earliest departure from the call, and the fewest breaks taken by then.
    public int Departure;
    public int BreaksByDeparture;

    // The latest arrival at the call, and the breaks that must have been taken for that.
    public int LatestArrival;
    public int BreaksByArrival;

    /// <summary>The latest start that costs no more lateness than the route has.</summary>
    public int LatestForFree;
}

/// <summary>One way to time a route up to the departure from a call.</summary>
internal struct Label
{
    public int Departure;
    public int BreaksTaken;

    /// <summary>The index of the label at the call before.</summary>
    public int Before;
    public long Warp;
    public long LatenessCost;
}
