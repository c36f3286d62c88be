using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>The two halves of a pair are on one route, the pickup first.</summary>
internal sealed class Pairs(ScaledProblem problem)
{
    private readonly int[] partners = problem.Partner;
    private readonly bool[] isDelivery = problem.ForEachNode(customer => customer.PickedUpAt is not null, _ => false);

    public bool IsDelivery(int node) => isDelivery[node];

    /// <summary>Writes how many pairs are on board on each leg. Each half without its other is a misfit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(Itinerary route, ref Charges owed)
    {
        int[] awaited = route.Scratch;
        int aboard = 0;
        long misfits = 0;
        foreach (ref Call call in route.Calls.AsSpan(0, route.Count + 1))
        {
            call.PairsAboard = aboard;
            if (partners[call.Node] < 0)
                continue;
            if (!isDelivery[call.Node])
            {
                awaited[aboard++] = partners[call.Node];
                continue;
            }

            int place = aboard - 1;
            while (place >= 0 && awaited[place] != call.Node)
                place--;
            if (place < 0)
                misfits++;
            else
                awaited[place] = awaited[--aboard];
        }

        owed.Overload += (misfits + aboard) * Charges.Misfit;
    }
}
