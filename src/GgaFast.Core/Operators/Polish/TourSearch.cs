using System.Runtime.CompilerServices;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>
/// Shortens a route whose order no window binds: 2-opt and Or-opt among near calls, iterated from small double bridges
/// (Martin, Otto and Felten 1991). It turns whole stretches round and moves whole addresses, which insertions cannot.
/// </summary>
internal sealed class TourSearch
{
    /// <summary>The polish makes a longer route only if this search can work on it.</summary>
    public const int LongestInATask = 2000;

    private readonly SearchProblem problem;
    private readonly Tour tour;
    private readonly int[]?[] near;
    private readonly Dictionary<int, int> callAtAddress = [];
    private readonly Queue<int> open = [];
    private readonly bool[] isOpen;
    private readonly int longestMoved;
    private readonly int longestKicked;

    /// <summary>A tour of few calls seeks their neighbours among themselves, and is kicked even in the polish.</summary>
    private readonly bool hasFewCalls;

    /// <summary>A stretch is as long one way as the other. A matrix need not be like that.</summary>
    private readonly bool isSymmetric;

    public TourSearch(SearchProblem problem, DraftRoute route)
    {
        this.problem = problem;
        tour = new(problem, route);
        longestMoved = problem.Tuning[PolishParameters.LongestMoved];
        longestKicked = problem.Tuning[PolishParameters.LongestKicked];
        hasFewCalls = tour.Count <= problem.Tuning[PolishParameters.FewCalls];
        near = new int[tour.Count][];
        isOpen = new bool[tour.Count];
        ReadOnlySpan<int> nodes = tour.Nodes;
        isSymmetric = true;
        for (int call = 0; call < tour.Count; call++)
        {
            callAtAddress.TryAdd(problem.Address[nodes[call]], call);
            isSymmetric &= call == 0 || tour.Arc(call, call + 1) == tour.Arc(call + 1, call);
            Open(call + 1);
        }
    }

    public int[] Customers => tour.Customers;

    public static bool MayReorder(SearchProblem problem, int kind, int[] route)
    {
        int depot = problem.DepotOf(kind);
        return !problem.Model.DependsOnOrder
            && route.All(customer =>
                problem.Ready[customer] <= problem.Ready[depot] && problem.Due[customer] >= problem.Due[depot]
            );
    }

    public static void ShortenLongRoutes(DraftPlan plan)
    {
        Tuning tuning = plan.Problem.Tuning;
        foreach (
            DraftRoute route in plan.Routes.Where(route =>
                route.Customers.Length >= tuning[PolishParameters.ShortestRoute]
            )
        )
        {
            if (plan.Deadline.Passed || !MayReorder(plan.Problem, route.Kind, route.Customers))
                continue;
            var search = new TourSearch(plan.Problem, route);
            int kicks = search.hasFewCalls && !plan.IsSpent ? tuning[PolishParameters.FewCalls] : 0;
            search.Run(kicks, new(0), plan.Deadline);
            plan.Spend(1000L * kicks);
            plan.TryChange((route, search.Customers));
        }
    }

    public void Run(int kicks, RandomStream random, Deadline deadline)
    {
        Descend(deadline);
        tour.Keep();
        for (int kick = 0; kick < kicks && tour.Count >= 3 && !deadline.Passed; kick++)
        {
            if (Kick(ref random) + Descend(deadline) >= 0)
                tour.Keep();
            else
                tour.Undo();
        }
    }

    /// <summary>Returns the gain, which is seldom above zero.</summary>
    private long Kick(ref RandomStream random)
    {
        int first = 1 + random.Below(tour.Count - 1);
        int middle = first + 1 + random.Below(Math.Min(longestKicked, tour.Count - first));
        int last = middle + random.Below(Math.Min(longestKicked, tour.Count - middle + 1));
        long removed = tour.Arc(first - 1, first) + tour.Arc(middle - 1, middle) + tour.Arc(last, last + 1);
        long added = tour.Arc(first - 1, middle) + tour.Arc(last, first) + tour.Arc(middle - 1, last + 1);
        OpenArcs(first - 1, middle - 1, last);
        tour.Rotate(first, middle, last);
        return removed - added;
    }

    /// <summary>Returns the gain. On a matrix that only seemed symmetric, moves could go round in circles, so they are counted.</summary>
    private long Descend(Deadline deadline)
    {
        long gain = 0;
        for (int looks = 1; looks <= 50 * tour.Count && open.TryDequeue(out int call); looks++)
        {
            isOpen[call] = false;
            gain += Improve(call);
            if (looks % 32 == 0 && deadline.Passed)
                break;
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Improve(int call)
    {
        int here = tour.PositionOf(call);
        long longerArc = Math.Max(tour.Arc(here - 1, here), tour.Arc(here, here + 1));
        foreach (int other in near[call] ??= FindNear(call))
        {
            int there = tour.PositionOf(other);
            if (tour.Arc(here, there) >= longerArc)
                break;
            long gain = ImproveTowards(here, there);
            if (gain > 0)
                return gain;
        }

        long atStart = TryReversal(1, here);
        return atStart > 0 ? atStart : TryReversal(here, tour.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ImproveTowards(int here, int there)
    {
        int low = Math.Min(here, there);
        int high = Math.Max(here, there);
        long gain = TryReversal(low + 1, high);
        if (gain == 0)
            gain = TryReversal(low, high - 1);
        for (int length = 1; length <= longestMoved && gain == 0; length++)
        {
            for (int variant = 0; variant < (length == 1 ? 2 : 4) && gain == 0; variant++)
            {
                int first = variant < 2 ? here : here - length + 1;
                gain = TryMove(first, first + length - 1, after: there - (variant % 2));
            }
        }

        return gain;
    }

    private long TryReversal(int first, int last)
    {
        if (!isSymmetric || first >= last)
            return 0;
        long gain =
            tour.Arc(first - 1, first)
            + tour.Arc(last, last + 1)
            - tour.Arc(first - 1, last)
            - tour.Arc(first, last + 1);
        if (gain <= 0)
            return 0;
        OpenArcs(first - 1, last);
        tour.Reverse(first, last);
        return gain;
    }

    /// <summary>Moves a run to behind the position <paramref name="after"/>, the better way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TryMove(int first, int last, int after)
    {
        if (first < 1 || last > tour.Count || (after >= first - 1 && after <= last))
            return 0;
        long freed =
            tour.Arc(first - 1, first)
            + tour.Arc(last, last + 1)
            - tour.Arc(first - 1, last + 1)
            + tour.Arc(after, after + 1);
        long forwards = tour.Arc(after, first) + tour.Arc(last, after + 1);
        long backwards = isSymmetric && first < last ? tour.Arc(after, last) + tour.Arc(first, after + 1) : forwards;
        if (freed <= Math.Min(forwards, backwards))
            return 0;
        OpenArcs(first - 1, last, after);
        if (backwards < forwards)
            tour.Reverse(first, last);
        if (after > last)
            tour.Rotate(first, last + 1, after);
        else
            tour.Rotate(after + 1, first, last);
        return freed - Math.Min(forwards, backwards);
    }

    private int[] FindNear(int call)
    {
        int node = tour.Nodes[call];
        IEnumerable<int> others = hasFewCalls
            ? Enumerable.Range(0, tour.Count)
            : problem
                .Neighbours.Of(node)
                .ToArray()
                .Select(neighbour => callAtAddress.GetValueOrDefault(problem.Address[neighbour], call));
        return
        [
            .. others
                .Where(other => other != call)
                .Distinct()
                .OrderBy(other => problem.Arcs.Distance(node, tour.Nodes[other]))
                .Take(problem.Tuning[PolishParameters.NearCalls]),
        ];
    }

    /// <summary>Has the calls at both ends of each arc looked at again. An arc is named by the position that it leaves.</summary>
    private void OpenArcs(params ReadOnlySpan<int> arcs)
    {
        foreach (int position in arcs)
        {
            Open(position);
            Open(position + 1);
        }
    }

    private void Open(int position)
    {
        int call = tour.CallAt(position);
        if (call == tour.Count || isOpen[call])
            return;
        isOpen[call] = true;
        open.Enqueue(call);
    }
}
