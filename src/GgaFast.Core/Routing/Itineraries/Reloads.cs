using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>A vehicle reloads only at its own place, between two customers, and within its limits on reloads and on stops.</summary>
internal sealed class Reloads(ScaledProblem problem)
{
    private readonly int[] mostReloads = Array.ConvertAll(problem.Fleet.Kinds, kind =>
        kind.MayReload ? kind.MaxReloads ?? int.MaxValue : 0
    );
    private readonly int[] mostStops = Array.ConvertAll(problem.Fleet.Kinds, kind => kind.MaxStops ?? int.MaxValue);

    public int MostReloads(int kind) => mostReloads[kind];

    public int MostStops(int kind) => mostStops[kind];

    public bool Suits(int kind, int reload) =>
        problem.CustomerAt(reload).Location == problem.Fleet.Kinds[kind].ReloadAt;

    /// <summary>Returns the number of reloads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Charge(Itinerary route, ref Charges owed)
    {
        int reloads = 0;
        long misfits = 0;
        for (int position = 0; problem.HasReloads && position < route.Count; position++)
        {
            int node = route.Calls[position].Node;
            if (node < problem.Stops)
                continue;
            reloads++;
            bool makesEmptyTrip = position == 0 || route.Calls[position + 1].Node >= problem.Stops;
            misfits += makesEmptyTrip || !Suits(route.Kind, node) ? 1 : 0;
        }

        misfits +=
            Math.Max(0, reloads - mostReloads[route.Kind]) + Math.Max(0, route.Count - reloads - mostStops[route.Kind]);
        owed.Overload += misfits * Charges.Misfit;
        return reloads;
    }
}
