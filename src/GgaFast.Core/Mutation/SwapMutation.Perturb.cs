using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

// The perturbation of a round: a few feasible exchanges among neighbours, whatever they cost.
internal partial struct SwapMutation<TInts, TRules>
{
    /// <summary>With fewer exchanges the descent mostly undoes them; with more it seldom gets back to as good a plan.</summary>
    private const int FewestKicks = 2;
    private const int MostKicks = 5;

    /// <summary>Where windows are tight, most tries find no feasible exchange.</summary>
    private const int MostTries = 40;

    /// <summary>Partners are drawn from this many of a customer's neighbours.</summary>
    private const int Nearest = 24;

    private const int VehiclePercent = 30;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Perturb()
    {
        RandomStream random = new RandomStream((ulong)Routes.Arena.Read(WideEntry.RandomKey)).Fork(step);
        int seed = random.Below(Routes.Customers);
        int kicks = FewestKicks + random.Below(MostKicks - FewestKicks + 1);
        for (int tries = 0; tries < MostTries && kicks > 0 && !failed; tries++)
        {
            int customer = Near(seed, random.Below(Nearest));
            int other = Near(customer, random.Below(Nearest));
            bool withVehicle = random.Percent(VehiclePercent);
            if (!Routes.IsServed(customer) || !Routes.IsServed(other))
                continue;

            int partner = withVehicle ? BorderNear(customer) : FeasiblePartner(customer, other);
            if (partner == SlotKey.NoSlot)
                continue;

            Exchange(partner);
            kicks--;
        }
    }

    /// <summary>The neighbour of that rank, or the customer itself if its list is shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Near(int customer, int rank)
    {
        TInts neighbours = Routes.Arena.NeighboursOf(customer);
        int listed = 0;
        while (listed <= rank && neighbours[listed] >= 0)
            listed++;
        return listed > rank ? neighbours[rank] : customer;
    }

    /// <summary>Makes the nearer end of the customer's route the candidate, and finds it a border that takes no further vehicle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BorderNear(int customer)
    {
        int route = Routes.Route[customer];
        int first = Routes.Next[route];
        int last = Routes.Previous[route];
        int end = Way(customer, first) < Way(customer, last) ? first : last;
        Candidate = end;
        return SlotKey.Slot(BestWithVehicle(SlotKey.AtMost(TollOfFewestVehicles / 2)));
    }

    /// <summary>Makes the customer the candidate. Within its own route, its partner is the one that follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FeasiblePartner(int customer, int other)
    {
        Candidate = customer;
        if (Routes.Route[other] != Routes.Route[customer])
            return Fits(customer, other) && Fits(other, customer) ? other : SlotKey.NoSlot;

        int next = Routes.Next[customer];
        return next < Routes.Customers && KeepsWindows(customer, next, default) ? next : SlotKey.NoSlot;
    }
}
