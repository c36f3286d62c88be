using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Itineraries;

/// <summary>How long one category of vehicle stays at each node: the service, and the setup unless it is at that place already.</summary>
internal sealed class Work
{
    private readonly Arcs arcs;
    private readonly int[] service;
    private readonly int[] setup;

    public Work(ScaledProblem problem, VehicleType type, Func<int, int> extraStay)
    {
        arcs = problem.Arcs;
        int Scaled(double time) => Math.Min(problem.Scales.Time.Up(time), Scales.LatestTime);
        service = problem.ForEachNode(customer => Scaled(customer.ServiceTimeFor(type)), _ => 0);
        setup = problem.ForEachNode(customer => Scaled(customer.SetupTimeFor(type)), _ => 0);
        for (int node = 0; node < problem.Customers; node++)
            service[node] = problem.IsReload(node) ? Scaled(type.ReloadTime) : service[node] + extraStay(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Stay(int before, int node) =>
        service[node] + (setup[node] == 0 || arcs.StaysPut(before, node) ? 0 : setup[node]);

    /// <summary>Whether a customer between two nodes changes the stay at the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ChangesSetup(int before, int customer, int after) =>
        setup[after] != 0 && arcs.StaysPut(before, after) != arcs.StaysPut(customer, after);
}
