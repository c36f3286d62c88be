using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// Takes strings of customers out of a few routes that pass near one customer, the seed (Christiaens and Vanden Berghe 2020).
/// </summary>
internal struct Ruin<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>In route minimisation, a step counts the absence of so many missing customers at most.</summary>
    private const int MostAbsences = 32;

    // What the last ruin left for the rest of its step.
    public Neighbourhood<T> Neighbours;
    public Removed<T> Removed;
    public Cuts<T> Cuts;
    public RuinKind Kind;

    public TripEditor<T, TRules> Trips;

    private StepHeader header;
    private Ints focus;
    private Party party;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, in StepTables tables)
    {
        header = new(layout.Memory);
        focus = tables.Focus;
        Neighbours.Claim(ref layout, tables);
        Removed.Claim(ref layout, tables);
        Cuts.Claim(ref layout);
        Trips.Claim(ref layout);
        party.Claim(ref layout);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ref RouteStore<T, TRules> routes, ref StepRandom random)
    {
        Removed.Count = 0;
        Cuts.Count = 0;
        int seed = ChooseSeed(ref routes, ref random);
        Neighbours.Find(seed, routes.Tables.Place);
        if (header.Is(Setting.HasUnserved))
            RecallNeighbours(ref routes, ref random);

        int strings = random.Between(header[Setting.FewestStrings], header[Setting.MostStrings]);
        long uncut = Neighbours.Served & NotSkipped(ref random);
        for (; strings > 0 && uncut != 0 && Removed.Count < Removed<T>.Most; strings--)
        {
            int place = Neighbours.NearestPlaceOf(uncut);
            int route = Places.Route(place);
            if (TRules.PricesSuffice)
            {
                RouteBlock old = routes[route];
                uncut &= ~Neighbours.OnRoute(route);
                routes.Draft(route, WithoutString(ref routes, route, Places.Position(place), 0, old.Slots, ref random));
            }
            else
            {
                CutTrip(ref routes, route, Neighbours.NearestOf(uncut), ref random);
                uncut &= ~OnTrip(routes, place);
            }
        }
    }

    /// <summary>Turns to a missing customer or a violating route often enough to repair it soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChooseSeed(ref RouteStore<T, TRules> routes, ref StepRandom random)
    {
        Kind = RuinKind.Strings;
        int seed = focus[random.Below(header[Setting.FocusCount])];
        if (routes.Tables.Missing.Count > 0)
            return SeedForMissing(ref routes, seed, ref random);
        if (routes.Tables.Violating.Count == 0 || !random.Percent(header[Setting.RepairPercent]))
            return seed;

        Kind = RuinKind.Violation;
        RouteBlock violating = routes[routes.Tables.Violating.Draw(ref random)];
        return routes.Editor.Planes.Node[violating.Start + 1 + random.Below(violating.Slots - 1)];
    }

    /// <summary>One missing customer is recalled in every step, also if the ruin is elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SeedForMissing(ref RouteStore<T, TRules> routes, int otherwise, ref StepRandom random)
    {
        int count = routes.Tables.Missing.Count;
        int drawn = random.Below(count);
        int absences = header.Mode == TaskMode.MinimiseRoutes ? Branchless.Min(count, MostAbsences) : 0;
        for (int turn = 0; turn < absences; turn++)
            routes.CountAbsence(routes.Tables.Missing[(drawn + turn) % count]);

        int missing = routes.Tables.Missing[drawn];
        Recall(ref routes, missing);
        Kind = RuinKind.Missing;
        return random.Percent(header[Setting.MissingPercent]) ? missing : otherwise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecallNeighbours(ref RouteStore<T, TRules> routes, ref StepRandom random)
    {
        int recalls = random.Between(1, header[Setting.MostRecalled]);
        for (long unserved = Neighbours.Unserved; unserved != 0 && Removed.Count < recalls; unserved &= unserved - 1)
            Recall(ref routes, Neighbours.NearestOf(unserved));
    }

    /// <summary>With its party, unless that has been done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recall(ref RouteStore<T, TRules> routes, int customer)
    {
        int first = TRules.PricesSuffice ? customer : party.FirstOf(customer, routes.Tables.Place);
        if (Removed.Contains(first))
            return;

        Removed.Add(first);
        for (
            int member = first;
            member >= 0;
            member = TRules.PricesSuffice ? -1 : party.NextOf(member, routes.Tables.Place)
        )
            routes.Recall(member);
    }

    /// <summary>The neighbours on the trip of an accepted place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long OnTrip(in RouteStore<T, TRules> routes, int place)
    {
        RouteBlock accepted = routes.Accepted(Places.Route(place));
        int at = accepted.Start + Places.Position(place);
        int start = Trips.Planes.StartOfTrip<T>(accepted, at);
        int end = Trips.Planes.EndOfTrip<T>(accepted, at);
        return Neighbours.From(place + start - at) & ~Neighbours.From(place + end - at);
    }

    /// <summary>
    /// Takes a string out of the trip that a node is on, and with it the rest of each party. An earlier string of the step may have
    /// moved the node, or taken it along.
    /// </summary>
    [MethodImpl(Compiled.Apart)]
    private void CutTrip(ref RouteStore<T, TRules> routes, int route, int node, ref StepRandom random)
    {
        RouteBlock old = routes[route];
        int at = old.Find<T>(routes.Editor.Planes.Node, node, old.Start);
        int start = Trips.Planes.StartOfTrip<T>(old, at) - old.Start;
        int end = Trips.Planes.EndOfTrip<T>(old, at) - old.Start;
        if (at < old.End && end > start + 1)
        {
            int firstRemoved = Removed.Count;
            RouteBlock draft = WithoutString(ref routes, route, at - old.Start, start, end, ref random);
            if (party.MayBeSeveral)
                draft = WithoutParties(ref routes, draft, firstRemoved);
            if (Trips.Planes.HasReloads)
            {
                int slot = Branchless.Min(Cuts.Slot(Cuts.Count - 1), draft.Slots - 1);
                draft = Trips.Redraw(ref routes, draft, slot, Trips.Planes.ReloadsLeft[old.Start], ref random);
            }

            routes.Draft(route, draft);
        }

        if (Trips.Planes.HasReloads)
            Trips.Tidy(ref routes, route);
    }

    /// <summary>Afterwards the first of each party stands for it among the removed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RouteBlock WithoutParties(ref RouteStore<T, TRules> routes, RouteBlock loose, int firstRemoved)
    {
        int count = Removed.Count;
        Removed.Count = firstRemoved;
        for (int index = firstRemoved; index < count; index++)
        {
            int node = Removed.Customers[index];
            int first = party.FirstOf(node, routes.Tables.Place);
            if (first == node)
                Removed.Add(first);
            for (int member = first; member >= 0; member = party.NextOf(member, routes.Tables.Place))
            {
                int at = member == node ? loose.End : loose.Find<T>(routes.Editor.Planes.Node, member, loose.Start);
                if (at == loose.End)
                    continue;
                loose = routes.Without(loose, at - loose.Start);
                if (member == first)
                    Removed.Add(first);
            }
        }

        return loose;
    }

    /// <summary>A random set of neighbours, which has the seed. Its pattern repeats after sixteen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long NotSkipped(ref StepRandom random)
    {
        const int OnePercent = (1 << 16) / 100;
        T draws = (random.Noise<T>() >> 16) & 0xFFFF;
        long pattern = T.BitsBelow((header[Setting.SkipPercent] * OnePercent) - 1, draws);
        return (pattern * 0x1_0001_0001) | 1;
    }

    /// <summary>
    /// A copy of a route without a string that lies between two positions. A split string spares a run in its middle. Any string goes
    /// through the given position, or spares it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RouteBlock WithoutString(
        ref RouteStore<T, TRules> routes,
        int route,
        int position,
        int start,
        int end,
        ref StepRandom random
    )
    {
        RouteBlock old = routes[route];
        int customers = end - start - 1;
        int longest = Branchless.Min(header[Setting.LongestString], Removed<T>.Most - Removed.Count);
        int length = random.Between(1, Branchless.Min(customers, longest));
        int spared = DrawSpared(length, customers - length, ref random);
        int span = length + spared;
        int first = Branchless.Min(Branchless.Max(position - random.Below(span), start + 1), end - span);

        Cuts.Add(route, first - 1);
        if (spared == 0)
            return Without(ref routes, old, first, length);

        int head = random.Between(1, length - 1);
        RouteBlock headless = Without(ref routes, old, first, head);
        RouteBlock draft = Without(ref routes, headless, first + spared, length - head);
        routes.Release(headless);

        var kind = Kind == RuinKind.Strings ? RuinKind.Split : Kind;
        Kind = kind;
        if (spared >= Lanes.Count)
            Cuts.Add(route, first + spared - 1);
        return draft;
    }

    /// <summary>Without a branch, since none of these choices can be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int DrawSpared(int length, int rest, ref StepRandom random)
    {
        int run = random.Between(1, Branchless.Min(rest, header[Setting.LongestSpared]));
        int takesEnds = random.Percent(header[Setting.EndsPercent]) ? 1 : 0;
        int splits = random.Percent(header[Setting.SplitPercent]) ? 1 : 0;
        int maySplit = Branchless.Min(Branchless.Min(length - 1, rest), 1);
        return splits * maySplit * (run + (takesEnds * (rest - run)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RouteBlock Without(ref RouteStore<T, TRules> routes, RouteBlock route, int first, int count)
    {
        Removed.Add(routes.Editor.Planes.Node, route.Start + first, count);
        return routes.Editor.Join(routes.TakeBlock(), route, first - 1, route, first + count - 1);
    }
}
