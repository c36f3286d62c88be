using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Vehicles that are slower or faster than the arcs say. In traffic, this is their speed on free roads.</summary>
internal sealed class Speeds(ScaledProblem problem) : Rule<Speeds.InTask<PlainLanes>>
{
    /// <summary>A speed is a number of billionths, so that a decimal factor divides exactly.</summary>
    private const long UsualSpeed = 1_000_000_000;

    public override bool IsUsed => problem.TopSpeeds.AsSpan().ContainsAnyExcept(1);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int depot = nodes.Customers; depot < nodes.All.Length; depot++)
        {
            double speed = problem.TopSpeeds[nodes.All[depot] - problem.Customers];
            claimed.Speed.SetWide(depot, (long)((speed * UsualSpeed) + 1e-6));
            claimed.Pace[depot] = (int)((1 << Prices.FractionBits) / speed);
            claimed.LongestArc[depot] = (int)Math.Min(Scales.Unreachable * speed, Scales.Unreachable);
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns, by depot node. The first takes two integers. The others are for the lanes: its inverse, and what that may multiply.
        public Ints Speed;
        public Ints Pace;
        public Ints LongestArc;

        // The running totals at the usual speed, and those that later rules read in their place.
        private Ints usual;
        private Ints driving;
        private Ints nodes;

        /// <summary>The lanes round down.</summary>
        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            usual = layout.Routes.Driving;
            Speed = layout.Columns(2);
            Pace = layout.Columns();
            LongestArc = layout.Columns();
            layout.Routes.Driving = driving = layout.Planes();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            long speed = Speed.Wide(nodes[route.Start]);
            for (int at = route.Start; at <= route.End; at += Lanes.Count)
                T.Store(driving, at, T.Load(usual, at));

            long total = 0;
            for (int at = route.Start; speed != UsualSpeed && at < route.End; at++)
            {
                long arc = usual[at + 1] - usual[at];
                long own = arc >= Scales.Unreachable ? arc : ((arc * UsualSpeed) + speed - 1) / speed;
                total = Branchless.Min(total + own, RouteCharges.MostInRange + 1);
                T.Write(driving, at + 1, (int)total);
            }

            owed.Reach(Branchless.Max(total, route.Total(usual)));
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int depot = nodes[insertion.Block];
            if (Pace[depot] == 1 << Prices.FractionBits)
                return;

            insertion.TimeIn = Prices.Times<T>(T.Min(insertion.TimeIn, LongestArc[depot]), Pace[depot]);
            insertion.TimeOut = Prices.Times<T>(T.Min(insertion.TimeOut, LongestArc[depot]), Pace[depot]);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
