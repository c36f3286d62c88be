using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A vehicle must have every skill that its customers need. Customers that need the same skills form a class.</summary>
internal sealed class Skills : Rule<Skills.InTask<Ints>>
{
    private readonly ScaledProblem problem;
    private readonly int[] classOf;
    private readonly List<Customer> classes = [];

    /// <summary>For each kind, the classes that it may serve; worked out on first use.</summary>
    private readonly bool[]?[] servedClasses;

    public Skills(ScaledProblem problem)
    {
        this.problem = problem;
        servedClasses = new bool[problem.Kinds][];
        classOf = new int[problem.Customers];
        Dictionary<string, int> known = [];
        for (int node = 0; node < classOf.Length; node++)
        {
            Customer customer = problem.CustomerAt(node);
            string needs = string.Concat(customer.Skills.Select(skill => skill + '\0'));
            if (known.TryAdd(needs, classes.Count))
                classes.Add(customer);
            classOf[node] = known[needs];
        }
    }

    public override bool IsUsed => classes.Exists(customer => customer.Skills.Count > 0);

    public override bool Allows(int kind, ReadOnlySpan<int> route)
    {
        bool[] served = ServedClasses(kind);
        foreach (int customer in route)
        {
            if (!served[classOf[customer]])
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill(InTask<Ints> planes, TaskNodes nodes)
    {
        ReadOnlySpan<int> depots = nodes.All[nodes.Customers..];
        for (int route = 0; route < depots.Length; route++)
        {
            bool[] served = ServedClasses(depots[route] - problem.Customers);
            Ints plane = planes.AllowedRoutes.From(route / 32 * nodes.Stride);
            for (int customer = 0; customer < nodes.Customers; customer++)
                plane[customer] |= served[classOf[nodes.All[customer]]] ? 1 << (route % 32) : 0;
        }
    }

    private bool[] ServedClasses(int kind) =>
        servedClasses[kind] ??= [.. classes.Select(problem.Fleet.Kinds[kind].HasSkillsFor)];

    internal struct InTask<TInts> : ITaskRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        /// <summary>For each customer, one bit for each route that may serve it; 32 routes to a plane.</summary>
        public TInts AllowedRoutes;

        /// <summary>The customers of each route that it may not serve.</summary>
        private TInts misfits;

        public readonly bool DependsOnOrder => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout)
        {
            int routes = layout.Arena.Read(Shape.Slots) - layout.Arena.Read(Shape.Customers);
            AllowedRoutes = layout.Constant((routes + 31) / 32);
            misfits = layout.RouteState();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Empty(in Routes<TInts> routes, int route) => misfits[route] = 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Carry(in Routes<TInts> routes, int route, int customer, int sign)
        {
            int count = misfits[route] + (sign * (1 - Allowed(routes, route, customer)));
            misfits[route] = count;
        }

        /// <summary>No insertion breaks this rule, but a crossover or an exchange of tails may.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed) =>
            owed.Overload += (long)misfits[sums.Route] * Charges.Misfit;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Price(in Routes<TInts> routes, in Insertion insertion, ref Charges added) =>
            Allowed(routes, insertion.Route, insertion.Customer) != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int Allowed(in Routes<TInts> routes, int route, int customer)
        {
            int bit = route - routes.Customers;
            return (AllowedRoutes[((bit >> 5) * routes.Stride) + customer] >> (bit & 31)) & 1;
        }
    }
}
