using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

/// <summary>Puts the removed customers back one by one, each at its cheapest slot.</summary>
internal struct Recreate<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>The order of the last step.</summary>
    public InsertionOrder Order;

    private Inserter<T, TRules> inserter;
    private Party party;
    private StepHeader header;
    private Ints usualCosts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, in StepTables tables)
    {
        header = new(layout.Memory);
        usualCosts = tables.UsualCost;
        party.Claim(ref layout);
        inserter.Claim(ref layout);
    }

    /// <summary>False as soon as the step can no longer be accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Apply(
        ref RouteStore<T, TRules> routes,
        in Pieces pieces,
        in Removed<T> removed,
        in Annealer<T> annealer,
        ref StepRandom random
    )
    {
        InsertionOrder order = removed.Sort(ref random);
        Order = order;

        // While customers are missing, serving more of them is worth any cost, and not all may fit.
        bool isComplete = routes.AcceptedTotals.Missing == 0;
        if (!isComplete)
            removed.PutHeavyFirst(routes.Tables.Weight, mostWeight: random.Percent(50) ? 1 : int.MaxValue);

        // The first of a far group of optional customers never pays for itself.
        bool mayLose = random.Percent(header[Setting.AtLossPercent]);
        long reserve = annealer.Reserve + WageReserve(routes, removed);
        int next = removed.TakeNext();
        for (int left = removed.Count - 1; left >= 0; left--)
        {
            // Finding the next customer takes a while, which the pricing of this one hides.
            int customer = next;
            next = removed.TakeNext();
            bool isRequired = IsRequired(routes, customer);
            long most = isComplete ? annealer.Allowance(routes.Totals) - (left * reserve) : long.MaxValue / 2;
            if (most < 0)
                return false;
            if (!isRequired && !(mayLose && random.Percent(50)))
                most = Branchless.Min(most, PrizeOf(routes, customer));

            int limit = annealer.PriceLimit(most);
            int blink = random.Below(header[Setting.BlinkRange]) - 1;
            int route = inserter.Among(pieces, ref routes, annealer, customer, limit, blink);
            if (route < 0 && isRequired && !isComplete)
                route = inserter.Anywhere(ref routes, annealer, customer);

            if (route >= 0)
            {
                pieces.Follow<T>(route, routes[route]);
                continue;
            }

            for (int member = customer; member >= 0; member = NextOf(routes, member))
                routes.LeaveOut(member);
            if (routes.Totals.Missing > routes.AcceptedTotals.Missing)
                return false;
        }

        return true;
    }

    /// <summary>
    /// Inserts each missing customer wherever it fits, the last of their list first. Each insertion is committed by itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InsertMissing(ref RouteStore<T, TRules> routes, in Annealer<T> annealer)
    {
        for (int index = routes.Tables.Missing.Count - 1; index >= 0; index--)
        {
            // A party takes several off the list. It is tried for its first, unless that is optional and so not listed.
            if (index >= routes.Tables.Missing.Count)
                continue;
            int customer = routes.Tables.Missing[index];
            int first = TRules.PricesSuffice ? customer : party.FirstOf(customer, routes.Tables.Place);
            if (
                (first != customer && routes.Tables.Weight[first] > 0)
                || inserter.Anywhere(ref routes, annealer, first) < 0
            )
                continue;
            for (int member = first; member >= 0; member = NextOf(routes, member))
                routes.Recall(member);
            if (routes.IsInRange && annealer.Accepts(routes.Totals, routes.AcceptedTotals))
                routes.Commit();
            else
                routes.Discard();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int NextOf(in RouteStore<T, TRules> routes, int customer) =>
        TRules.PricesSuffice ? -1 : party.NextOf(customer, routes.Tables.Place);

    /// <summary>Whether any of a party is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsRequired(in RouteStore<T, TRules> routes, int first)
    {
        int weights = routes.Tables.Weight[first];
        for (int member = NextOf(routes, first); member >= 0; member = NextOf(routes, member))
            weights |= routes.Tables.Weight[member];
        return weights > 0;
    }

    /// <summary>That of a whole party.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long PrizeOf(in RouteStore<T, TRules> routes, int first)
    {
        long prize = routes.Tables.Prize.Wide(first);
        for (int member = NextOf(routes, first); member >= 0; member = NextOf(routes, member))
            prize += routes.Tables.Prize.Wide(member);
        return prize;
    }

    /// <summary>
    /// For each customer, the pay for its service that will be due again. Where the vehicles now wait instead, the ruin has saved
    /// none, and the customers may well go back for free.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long WageReserve(in RouteStore<T, TRules> routes, in Removed<T> removed)
    {
        if (!header.Is(Setting.HasUsualCosts) || removed.Count == 0)
            return 0;

        long usual = 0;
        for (int index = 0; index < removed.Count; index++)
            usual += usualCosts[removed.Customers[index]];
        long saved = Branchless.Positive(routes.AcceptedTotals.Cost - routes.Totals.Cost);
        return Branchless.Min(usual, saved / 100 * header[Setting.WageReservePercent]) / removed.Count;
    }
}
