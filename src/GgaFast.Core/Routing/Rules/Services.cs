using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>The time that a vehicle spends at each node. It lays out the planes on which all rules of time work.</summary>
internal sealed class Services(ScaledProblem problem) : Rule<Services.InTask<PlainLanes>>
{
    private readonly int[] earliestLeave = Sums(problem.Ready, problem.Service);
    private readonly int[] latestLeave = Sums(problem.Due, problem.Service);

    public override bool IsUsed => TimeMatters(problem);

    public override bool ReadsTimes => true;

    /// <summary>Not if time costs nothing, and even one route through all customers, by the longest arcs, is in time.</summary>
    public static bool TimeMatters(ScaledProblem problem)
    {
        long driving = (problem.Customers + 1L) * problem.Scales.LongestTime;
        long latestEnd = problem.Ready.Max() + driving + problem.Service.Sum(time => (long)time);
        return latestEnd > problem.Due.Min() || Duration.Counts(problem) || problem.Model.DependsOnOrder;
    }

    public override bool IsInRange(int kind, ReadOnlySpan<int> route) =>
        problem.Driving(kind, route) + ScaledProblem.Sum(problem.Service, route) <= RouteCharges.MostInRange;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(problem.Service, claimed.Times.Service);
        nodes.Gather(earliestLeave, claimed.Times.EarliestLeave);
        nodes.Gather(latestLeave, claimed.Times.LatestLeave);
    }

    private static int[] Sums(int[] times, int[] services)
    {
        var sums = new int[times.Length];
        for (int node = 0; node < sums.Length; node++)
            sums[node] = times[node] + services[node];
        return sums;
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public TimePlanes Times;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            Times.Service = layout.Columns();
            Times.EarliestLeave = layout.Columns();
            Times.LatestLeave = layout.Columns();
            Times.Served = layout.Planes();
            Times.Opens = layout.Planes();
            Times.Closes = layout.Planes();
            Times.Departure = layout.Planes();
            Times.LatestArrival = layout.Planes();
            layout.Times = Times;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit
        {
            edit.CarryTotals(Times.Served, Times.Service);
            edit.CarryValues(Times.Opens, Times.EarliestLeave);
            edit.CarryValues(Times.Closes, Times.LatestLeave);
        }

        public readonly void Review(RouteBlock route, ref RouteCharges owed) { }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            insertion.Arrival = T.Load(Times.Departure, insertion.At) + insertion.TimeIn;
            insertion.LeaveBy = T.Load(Times.LatestArrival, insertion.At + 1) - insertion.TimeOut;
            insertion.Stay = Times.Service[insertion.Customer];
            insertion.Opens = Times.EarliestLeave[insertion.Customer];
            insertion.Closes = Times.LatestLeave[insertion.Customer];
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
