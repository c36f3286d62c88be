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

    private StepHeader header;
    private Ints focus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, in StepTables tables)
    {
        header = new(layout.Memory);
        focus = tables.Focus;
        Neighbours.Claim(ref layout, tables);
        Removed.Claim(ref layout, tables);
        Cuts.Claim(ref layout);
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
            uncut &= ~Neighbours.OnRoute(Places.Route(place));
            RemoveString(ref routes, Places.Route(place), Places.Position(place), ref random);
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
        routes.Recall(missing);
        Removed.Add(missing);
        Kind = RuinKind.Missing;
        return random.Percent(header[Setting.MissingPercent]) ? missing : otherwise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecallNeighbours(ref RouteStore<T, TRules> routes, ref StepRandom random)
    {
        int recalledAlready = Removed.Count > 0 ? Removed.Customers[0] : -1;
        int recalls = random.Between(1, header[Setting.MostRecalled]);
        for (long unserved = Neighbours.Unserved; unserved != 0 && Removed.Count < recalls; unserved &= unserved - 1)
        {
            int customer = Neighbours.NearestOf(unserved);
            if (customer == recalledAlready)
                continue;
            routes.Recall(customer);
            Removed.Add(customer);
        }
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

    /// <summary>A split string spares a run in its middle. Any string goes through the position, or spares it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveString(ref RouteStore<T, TRules> routes, int route, int position, ref StepRandom random)
    {
        RouteBlock old = routes[route];
        int customers = old.Slots - 1;
        int longest = Branchless.Min(header[Setting.LongestString], Removed<T>.Most - Removed.Count);
        int length = random.Between(1, Branchless.Min(customers, longest));
        int spared = DrawSpared(length, customers - length, ref random);
        int span = length + spared;
        int first = Branchless.Min(Branchless.Max(position - random.Below(span), 1), customers - span + 1);

        Cuts.Add(route, first - 1);
        if (spared == 0)
        {
            routes.Draft(route, Without(ref routes, old, first, length));
            return;
        }

        int head = random.Between(1, length - 1);
        RouteBlock headless = Without(ref routes, old, first, head);
        RouteBlock draft = Without(ref routes, headless, first + spared, length - head);
        routes.Release(headless);
        routes.Draft(route, draft);

        var kind = Kind == RuinKind.Strings ? RuinKind.Split : Kind;
        Kind = kind;
        if (spared >= Lanes.Count)
            Cuts.Add(route, first + spared - 1);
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
