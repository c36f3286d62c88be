using System.Runtime.CompilerServices;
using GgaFast.Randomness;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// Some routes of the mate, grown one at a time, and how well they would fit into the parent. They take the place of the parent's routes
/// of which they serve more than half.
/// </summary>
internal sealed class Region(Offspring child, Parent parent, Parent mate)
{
    /// <summary>
    /// A customer pulls its route of the mate into the region: by one once its route of the parent is touched, and by this much more once
    /// that is dissolved.
    /// </summary>
    private const int PullOfLoose = 3;

    private readonly RouteSummary[] ofParent = parent.Routes;
    private readonly RouteSummary[] ofMate = mate.Routes;

    /// <summary>For each route of the parent, how many of its stops the region serves.</summary>
    private readonly int[] covered = new int[parent.Routes.Length];

    // For each route of the mate: its pull, and the random weight of that.
    private readonly int[] pull = new int[mate.Routes.Length];
    private readonly int[] weight = new int[mate.Routes.Length];

    /// <summary>The routes of the mate that are pulled, and not yet in the region.</summary>
    private readonly List<int> frontier = [];

    /// <summary>For each kind, the vehicles that the child would leave free.</summary>
    private readonly int[] free = new int[child.Problem.Kinds];

    public List<int> Routes { get; } = [];

    /// <summary>How many of the parent's routes they take the place of.</summary>
    public int Dissolved { get; private set; }

    /// <summary>The stops that the child would serve twice or not at all, and so must move.</summary>
    public int Seams { get; private set; }

    /// <summary>Whether the child would need more vehicles of some kind than there are.</summary>
    public bool LacksVehicles => free.AsSpan().ContainsAnyInRange(int.MinValue, -1);

    // What the region's routes have more than the dissolved ones.
    public double ExtraLoad { get; private set; }
    public double ExtraShare { get; private set; }
    public long ExtraCost { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartWith(int route, ref RandomStream random)
    {
        Array.Clear(covered);
        Array.Clear(pull);
        Vehicles.CountFree(child.Problem, parent.Plan, free);
        frontier.Clear();
        Routes.Clear();
        (Dissolved, Seams) = (0, 0);
        (ExtraLoad, ExtraShare, ExtraCost) = (0, 0, 0);

        pull[route] = 1;
        Take(route, ref random);
    }

    /// <summary>Takes the route that is pulled most for its size. False if none is, for the region then has no seam to close.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryGrow(ref RandomStream random)
    {
        if (frontier.Count == 0)
            return false;

        long strongest = 0;
        for (int place = 0; place < frontier.Count; place++)
        {
            long strength = (long)pull[frontier[place]] * weight[frontier[place]];
            strongest = Math.Max(strongest, (strength << 16) | (uint)place);
        }

        int chosen = (int)(strongest & ushort.MaxValue);
        int route = frontier[chosen];
        frontier[chosen] = frontier[^1];
        frontier.RemoveAt(frontier.Count - 1);
        Take(route, ref random);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int route, ref RandomStream random)
    {
        Routes.Add(route);
        Count(ofMate[route], sign: 1);
        foreach (int customer in mate.Plan.Route(route))
        {
            if (child.Links.Serves(customer) && !child.IsReload(customer))
                Cover(child.Links.Route[customer], ref random);
        }
    }

    /// <summary>The region serves one more stop of a route of the parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(int route, ref RandomStream random)
    {
        int stops = ofParent[route].Stops;
        int before = covered[route]++;
        Seams += Math.Min(before + 1, stops - before - 1) - Math.Min(before, stops - before);
        if (before == 0)
            PullOn(route, strength: 1, ref random);
        if (before != stops / 2)
            return;

        Dissolved++;
        Count(ofParent[route], sign: -1);
        PullOn(route, PullOfLoose, ref random);
    }

    /// <summary>Pulls the mate's routes through the stops of a route of the parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullOn(int route, int strength, ref RandomStream random)
    {
        const int One = 1 << 16;
        foreach (int customer in parent.Plan.Route(route))
        {
            int pulled = child.Mate.Route[customer];
            if (pulled < 0 || child.IsReload(customer))
                continue;
            if (pull[pulled] == 0)
            {
                frontier.Add(pulled);
                weight[pulled] = (One + random.Below(One)) / ofMate[pulled].Stops;
            }

            pull[pulled] += strength;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(in RouteSummary route, int sign)
    {
        free[route.Kind] -= sign;
        ExtraLoad += sign * route.Load;
        ExtraShare += sign * route.Share;
        ExtraCost += sign * route.Cost;
    }
}
