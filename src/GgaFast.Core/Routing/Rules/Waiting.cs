using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Routing.Rules;

/// <summary>
/// Works out how long a route lasts, where that is paid or limited: as long as its work, plus the waiting that no departure avoids.
/// </summary>
internal sealed class Waiting(ScaledProblem problem) : Rule<Waiting.InTask<PlainLanes>>
{
    public override bool IsUsed => Duration.Counts(problem);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        private TimePlanes times;
        private Ints driving;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            layout.Times.Ranges.AreKept = true;
            layout.Times.Ranges.Clock = layout.Planes();
            layout.Times.Ranges.By = layout.Planes();
            layout.Times.Ranges.From = layout.Planes();
            times = layout.Times;
            driving = layout.Routes.Driving;
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            for (int at = route.Start; at <= route.End; at += Lanes.Count)
                T.Store(times.Ranges.Clock, at, T.Load(driving, at) + T.Load(times.Served, at));
            times.Ranges.Write<T>(route, times.Opens, times.Closes);

            int waits = Branchless.Positive(times.Ranges.From[route.Start] - times.Ranges.By[route.End]);
            owed.Duration = (long)times.Ranges.Clock[route.End] + waits;
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
