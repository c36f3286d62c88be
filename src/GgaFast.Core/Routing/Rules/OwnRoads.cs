using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Vehicle types with a travel of their own. Its arcs replace the problem's, which are only a bound on them.</summary>
internal sealed class OwnRoads(ScaledProblem problem) : Rule<OwnRoads.InTask<PlainLanes>>
{
    private int[] RoadsOfDepot => field ??= FirstKindOnTheSameRoads(problem);

    public override bool IsUsed => problem.Fleet.Kinds[0].Travel is not null;

    public override bool ChangesCosts => true;

    /// <summary>By depot node.</summary>
    public static int[] FirstKindOnTheSameRoads(ScaledProblem problem)
    {
        Travel?[] travels = Array.ConvertAll(problem.Fleet.Kinds, kind => kind.Travel);
        return problem.ForEachNode(_ => 0, kind => Array.IndexOf(travels, kind.Travel));
    }

    public override void AddSettings(List<int> settings, TaskNodes nodes) =>
        settings.Add(nodes.DistinctAtDepots(RoadsOfDepot).Count);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        Scales scales = problem.Scales;
        nodes.WriteTableStarts(RoadsOfDepot, claimed.TableLength, claimed.TableStart);
        foreach (var (index, kind) in nodes.DistinctAtDepots(RoadsOfDepot).Index())
        {
            Travel travel = problem.Fleet.Kinds[kind].Travel!;
            Func<int, int, double> distance = scales.DistanceIsTime ? travel.Duration : travel.Distance;
            claimed.Distances.At(index * claimed.TableLength).Fill(nodes, InIntegers(distance, scales.Distance));
            claimed.Times.At(index * claimed.TableLength).Fill(nodes, InIntegers(travel.Duration, scales.Time));
        }
    }

    private Func<int, int, int> InIntegers(Func<int, int, double> arc, Unit unit) =>
        (from, to) => problem.Arcs.Ends(from, to) is var (origin, target) ? unit.Up(arc(origin, target)) : 0;

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // One matrix of each for each travel, and a column that says where a depot node's own begin.
        public ArcMatrix Distances;
        public ArcMatrix Times;
        public Ints TableStart;
        public int TableLength;

        // The running totals that later rules read in place of the problem's.
        private Ints distance;
        private Ints driving;

        private Ints nodes;
        private Ints scratch;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            int travels = layout.NextSetting();
            nodes = layout.Routes.Node;
            Distances = layout.Matrices(travels);
            Times = layout.Matrices(travels);
            TableStart = layout.Columns();
            TableLength = 2 * layout.MatrixLength;
            scratch = layout.Take(Lanes.Count);
            layout.Routes.Distance = distance = layout.Planes();
            layout.Routes.Driving = driving = layout.Planes();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        /// <summary>The arcs are all looked up again, since a tail may have come from a vehicle on other roads.</summary>
        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int own = TableStart[nodes[route.Start]];
            var rebuild = new Rebuild<T>(nodes, route.Start, scratch);
            for (int first = 0; first <= route.Slots; first += Lanes.Count)
            {
                rebuild.Seek(first);
                rebuild.CarryTotals(distance, Distances.At(own));
                rebuild.CarryTotals(driving, Times.At(own));
            }

            owed.Cost = route.Total(distance);
            owed.Reach(route.Total(driving));
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        /// <summary>With company, the customer's own detour is a bound on that of both.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int at = insertion.At;
            int own = TableStart[nodes[insertion.Block]];
            T inward = T.Gather(Distances.At(own).To(insertion.Customer), nodes, at);
            T outward = T.Gather(Distances.At(own).From(insertion.Customer), nodes, at + 1);
            T detour = inward + outward - T.Load(distance, at + 1) + T.Load(distance, at);
            insertion.Detour = detour;
            insertion.TimeIn = T.Max(insertion.TimeIn, T.Gather(Times.At(own).To(insertion.Customer), nodes, at));
            insertion.TimeOut = T.Max(
                insertion.TimeOut,
                T.Gather(Times.At(own).From(insertion.Customer), nodes, at + 1)
            );
            added.Price = insertion.Detour;
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
