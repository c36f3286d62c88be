using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>
/// Times a route forwards from one departure. A break may be taken on any way, so each call has a label for each trade of time against
/// breaks and lateness. Outside the windows of the breaks, that is mostly one. A thread reuses one walk for all routes.
/// </summary>
internal sealed class Walk
{
    /// <summary>Further labels of a call are dropped, which can only make a route look worse than it is.</summary>
    private const int MostLabelsOfACall = 48;

    [ThreadStatic]
    private static Walk? ofThread;

    private Call[] calls = [];
    private int count;

    // The labels of the last walk, and of the one that is chosen. The last label of each is its end.
    private Label[] labels = [];
    private Label[] chosen = [];
    private int labelCount;
    private int chosenCount;

    /// <summary>Where the labels of the present call begin.</summary>
    private int firstOfCall;

    public static Walk OfThread => ofThread ??= new();

    public Span<Call> Calls => calls.AsSpan(0, count);

    /// <summary>The first label is the departure, and the last the end.</summary>
    public ReadOnlySpan<Label> Chosen => chosen.AsSpan(0, chosenCount);

    /// <summary>Makes room for a route. Its last call is its end.</summary>
    public Span<Call> Begin(int callCount)
    {
        count = callCount;
        if (calls.Length < count)
            calls = new Call[2 * count];
        return Calls;
    }

    public void ChooseLast()
    {
        (labels, chosen) = (chosen, labels);
        chosenCount = labelCount;
    }

    /// <summary>The best label at the end. With <paramref name="notes"/>, each call gets its earliest departure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Label From(double departure, Driver driver, bool notes)
    {
        labelCount = 0;
        MakeRoom(count + 2);
        labels[labelCount++] = new()
        {
            Time = departure,
            RestedAt = departure,
            Slack = Scales.Unreachable,
        };
        if (driver.Breaks.Length == 0 && !driver.EarnsBreaks)
            return WithoutBreaks(driver.Roads, notes);

        int best = 0;
        firstOfCall = 0;
        for (int position = 0; position < count; position++)
        {
            ref Call call = ref calls[position];
            bool isEnd = position == count - 1;
            int first = firstOfCall;
            firstOfCall = labelCount;
            MakeRoom(MostLabelsOfACall + 2);
            for (int label = first; label < firstOfCall; label++)
                DriveOn(label, call, driver, isEnd);

            best = Best(byCost: isEnd);
            if (notes)
                Note(ref call, labels[best]);
        }

        labels[labelCount++] = labels[best];
        return labels[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Note(ref Call call, in Label label)
    {
        call.Departure = label.Time;
        call.BreaksByDeparture = label.BreaksDone;
        call.EarnedByDeparture = label.Earned;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Work(ref Label label, in Call call)
    {
        (double opens, double closes) = call.WindowAt(label.Time);
        double start = Moves.Start(ref label, opens, closes, call.LateAfter);
        label.LatenessCost += double.MaxNative(start - call.LateAfter, 0) * call.LatenessRate;
        label.Time = start + call.Stay;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNoWorse(in Label label, in Label other, Driver driver)
    {
        if (label.BreaksDone != other.BreaksDone || label.Warp != other.Warp)
            return label.BreaksDone == other.BreaksDone && label.Warp < other.Warp;
        if (label.Time > other.Time || label.LatenessCost > other.LatenessCost)
            return false;

        bool hasDrivenMore = label.Driving - label.DrivingByRest > other.Driving - other.DrivingByRest;
        bool hasWorkedLonger = label.RestedAt < other.RestedAt;
        return !(hasDrivenMore && double.IsFinite(driver.MostDriving))
            && !(hasWorkedLonger && double.IsFinite(driver.MostWork));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Label WithoutBreaks(Roads roads, bool notes)
    {
        Label label = labels[0];
        foreach (ref Call call in Calls)
        {
            double arrival = roads.Arrival(call, label.Time, roads.Length(call, label.Time));
            label.Driving += arrival - label.Time;
            label.Time = arrival;
            label.Before = labelCount - 1;
            Work(ref label, call);
            labels[labelCount++] = label;
            if (notes)
                Note(ref call, label);
        }

        return label;
    }

    /// <summary>Reaches a call with none of the next breaks on the way, with one, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DriveOn(int from, in Call call, Driver driver, bool isEnd)
    {
        ScaledBreak[] breaks = driver.Breaks;
        Label label = labels[from];
        label.Before = from;
        double left = driver.Roads.Length(call, label.Time);
        for (; ; label.BreaksDone++)
        {
            while (label.BreaksDone < breaks.Length && IsExcusedByDeparture(breaks[label.BreaksDone]))
                label.BreaksDone++;

            Label arrived = label;
            Moves.Drive(ref arrived, call, driver, left, until: double.PositiveInfinity);
            double done = Serve(arrived, call, driver, isEnd);
            if (label.BreaksDone == breaks.Length)
                return;

            // A break that cannot start before the work is done is better taken after it.
            bool isForLater = done <= breaks[label.BreaksDone].Windows.Opens[0] && !driver.LimitsLoad;
            if (isForLater && !isEnd)
                return;
            left = Moves.TakeBreak(ref label, call, driver, left);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsExcusedByDeparture(ScaledBreak rest) => rest.IfWorking && labels[0].Time >= rest.Windows.Opens[0];

    /// <summary>Does the work at once, or after an earned break. Returns the soonest that it may be done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Serve(in Label arrived, in Call call, Driver driver, bool isEnd)
    {
        Label atOnce = arrived;
        Work(ref atOnce, call);
        bool fits = atOnce.Time <= atOnce.RestedAt + driver.MostWork;
        if (isEnd || fits)
            Keep(atOnce, driver, isEnd);

        // A break that is not due is as well taken later, unless it uses a wait.
        bool mayUseWait = atOnce.Waited > arrived.Waited || call.Windows is not null;
        if (isEnd || !driver.EarnsBreaks || (fits && !mayUseWait))
            return atOnce.Time;

        Label rested = arrived;
        Moves.RestBefore(ref rested, driver, call.WindowAt(arrived.Time + driver.EarnedLength).Opens);
        Work(ref rested, call);
        rested.Warp += double.MaxNative(call.Stay - driver.MostWork, 0);
        Keep(rested, driver, isEnd);
        return fits ? atOnce.Time : rested.Time;
    }

    /// <summary>Adds a label to those of its call, unless it has missed a break or another is no worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(in Label label, Driver driver, bool isEnd)
    {
        ScaledBreak[] breaks = driver.Breaks;
        for (int rest = label.BreaksDone; rest < breaks.Length && (isEnd || rest == label.BreaksDone); rest++)
        {
            if (label.Time > breaks[rest].Windows.Closes[^1] || (isEnd && !breaks[rest].IfWorking))
                return;
        }

        for (int other = firstOfCall; other < labelCount; other++)
        {
            if (IsNoWorse(labels[other], label, driver))
                return;
            if (IsNoWorse(label, labels[other], driver))
                labels[other--] = labels[--labelCount];
        }

        if (labelCount - firstOfCall < MostLabelsOfACall)
            labels[labelCount++] = label;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Best(bool byCost)
    {
        int best = firstOfCall;
        for (int label = best + 1; label < labelCount; label++)
        {
            double difference = labels[label].Warp - labels[best].Warp;
            if (difference == 0 && byCost)
                difference = labels[label].LatenessCost - labels[best].LatenessCost;
            if (difference < 0 || (difference == 0 && labels[label].Time < labels[best].Time))
                best = label;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int further)
    {
        if (labelCount + further > labels.Length)
            Array.Resize(ref labels, 2 * (labelCount + further));
    }
}
