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
    private PairColumns pairs;
    private StepHeader header;
    private Ints usualCosts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, in StepTables tables)
    {
        header = new(layout.Memory);
        usualCosts = tables.UsualCost;
        pairs = layout.Pairs;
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
            bool isRequired = routes.Tables.Weight[customer] > 0;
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

            routes.LeaveOut(customer);
            if (PartnerOf(customer) >= 0)
                routes.LeaveOut(PartnerOf(customer));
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
            // A pair takes two off the list, and its pickup stands for it.
            if (index >= routes.Tables.Missing.Count)
                continue;
            int customer = routes.Tables.Missing[index];
            if (pairs.FirstOf(customer) != customer || inserter.Anywhere(ref routes, annealer, customer) < 0)
                continue;

            routes.Recall(customer);
            if (PartnerOf(customer) >= 0)
                routes.Recall(PartnerOf(customer));
            if (routes.IsInRange && annealer.Accepts(routes.Totals, routes.AcceptedTotals))
                routes.Commit();
            else
                routes.Discard();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int PartnerOf(int customer) => TRules.PricesSuffice ? -1 : pairs.PartnerOf(customer);

    /// <summary>With that of its partner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long PrizeOf(in RouteStore<T, TRules> routes, int customer) =>
        routes.Tables.Prize.Wide(customer)
        + (PartnerOf(customer) < 0 ? 0 : routes.Tables.Prize.Wide(PartnerOf(customer)));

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
