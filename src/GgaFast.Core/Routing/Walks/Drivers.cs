using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Walks;

/// <summary>What a walk needs of the whole problem. Any number of threads may use it.</summary>
internal sealed class Drivers(ScaledProblem problem)
{
    private readonly Deadlines deadlines = new(problem);

    /// <summary>By kind, worked out on first use.</summary>
    private readonly Driver?[] drivers = new Driver[problem.Kinds];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Driver Of(int depot) => drivers[depot - problem.Customers] ??= new(problem, depot - problem.Customers);

    /// <summary>Completes the call at a node with what the planes do not hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(ref Call call, Driver driver, int before, int node)
    {
        call.Windows = problem.SeveralWindows[node];
        call.LateAfter = deadlines.LateAfter[node];
        call.LatenessRate = deadlines.Rates[node] * (1.0 / (1 << Scales.RateShift));
        driver.Roads.Describe(ref call, before, node);
    }
}

/// <summary>One kind of vehicle as a walk sees it: its roads, its breaks, and what its time costs.</summary>
internal sealed class Driver
{
    private readonly int[] capacities;

    /// <summary>For each number of breaks, how long the first so many last, of those that no route is excused from.</summary>
    private readonly int[] owedSoFar;

    public Driver(ScaledProblem problem, int kind)
    {
        VehicleType type = problem.Fleet.Kinds[kind];
        Scales scales = problem.Scales;
        double Limit(double time) => double.IsFinite(time) ? Math.Max(1, scales.Time.Down(time)) : time;

        Roads = new(problem, kind);
        Breaks = [.. type.Breaks.Select(rest => new ScaledBreak(rest, scales))];
        IsLongEnough = [.. type.Breaks.Select(rest => rest.Duration >= type.BreakDuration)];
        LimitsLoad = Breaks.Any(rest => rest.MostLoad.Length > 0);
        capacities = [.. scales.Loads.Select((unit, dimension) => unit.Limit(type.CapacityIn(dimension)))];
        owedSoFar = new int[Breaks.Length + 1];
        foreach (var (index, rest) in Breaks.Index())
            owedSoFar[index + 1] = Math.Min(owedSoFar[index] + (rest.IfWorking ? 0 : rest.Length), Scales.LatestTime);

        EarnsBreaks = type.EarnsBreaks;
        EarnedLength = scales.Time.Up(type.BreakDuration);
        MostDriving = Limit(type.BreakAfterDriving);
        MostWork = Limit(type.BreakAfterWork);

        DurationCounts = type.DurationCounts;
        DrivingCounts = type.CostPerTravelTime > 0 || double.IsFinite(type.MaxTravelTime);
        LongestDuration = Limit(type.MaxDuration);
        LongestDriving = Limit(type.MaxTravelTime);
        Wage = type.CostPerDuration;
        DrivingRate = type.CostPerTravelTime;
        PaysForLateness = problem.Model.Customers.Any(customer => customer.HasSoftWindow);
        HasLaterChances = Breaks.Length > 0 || Array.Exists(problem.SeveralWindows, windows => windows is not null);
    }

    public Roads Roads { get; }

    public ScaledBreak[] Breaks { get; }

    /// <summary>For each of them, whether it counts as an earned break too.</summary>
    public bool[] IsLongEnough { get; }

    public bool LimitsLoad { get; }

    public bool EarnsBreaks { get; }

    /// <summary>Whether a later departure only shifts its times, as it does without traffic and earned breaks.</summary>
    public bool IsSteady => Roads.AreSteady && !EarnsBreaks;

    public double EarnedLength { get; }

    /// <summary>The most driving without an earned break.</summary>
    public double MostDriving { get; }

    /// <summary>The longest time without one.</summary>
    public double MostWork { get; }

    public bool DurationCounts { get; }

    public bool DrivingCounts { get; }

    public double LongestDuration { get; }

    public double LongestDriving { get; }

    /// <summary>In the user's units, like the <see cref="DrivingRate"/>. They only rank the timings of one route.</summary>
    public double Wage { get; }

    public double DrivingRate { get; }

    public bool PaysForLateness { get; }

    /// <summary>Whether a route may wait less if it leaves too late for a window, or for the place of a break.</summary>
    public bool HasLaterChances { get; }

    /// <summary>How long the breaks from one number up to another last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Owed(int first, int end) => Branchless.Positive(owedSoFar[end] - owedSoFar[first]);

    /// <summary>A bit for each break that the load on an arc rules out, given its spare capacity in each dimension.</summary>
    public int BarredBreaks(Ints rooms, int planeLength)
    {
        int barred = 0;
        for (int rest = 0; rest < Breaks.Length; rest++)
        {
            int[] mostLoad = Breaks[rest].MostLoad;
            for (int dimension = 0; dimension < mostLoad.Length; dimension++)
                barred |= capacities[dimension] - rooms[dimension * planeLength] > mostLoad[dimension] ? 1 << rest : 0;
        }

        return barred;
    }
}
