using GgaFast.Population;

namespace GgaFast.Tables;

/// <summary>
/// The problem as the search sees it: integers over nodes. The first nodes are the customers that can be served at all,
/// along a Hilbert curve. One node follows for each kind of vehicle; it is left from the kind's start and reached at its
/// end. A kind stands for all vehicle types that differ only in name.
/// </summary>
internal sealed class SearchTables
{
    private readonly Lazy<Neighbours> neighbours;

    public SearchTables(Problem problem, Objective objective)
    {
        Problem = problem;
        FewestVehiclesFirst = objective == Objective.Fleet;
        Fleet = new(problem);
        Point[] places = Geometry.Flatten(problem.Travel);
        var obstacles = new Obstacles(problem, Figure.Of);
        int[] servable = [.. Enumerable.Range(0, problem.Customers.Count).Where(index => obstacles.Find(index) is null)];
        ModelIndex = Array.ConvertAll(Geometry.HilbertOrder(Array.ConvertAll(servable, index => places[problem.Customers[index].Location])), index => servable[index]);
        NodeOf = new int[problem.Customers.Count];
        Array.Fill(NodeOf, -1);
        for (int node = 0; node < Customers; node++)
            NodeOf[ModelIndex[node]] = node;

        Customer[] customers = Array.ConvertAll(ModelIndex, index => problem.Customers[index]);
        VehicleType[] kinds = Fleet.Kinds;
        Scales = new(problem, customers, kinds);
        int[] from = Column(customer => customer.Location, kind => kind.Start ?? -1);
        Arcs = new(problem.Travel, Scales, from, Column(customer => customer.Location, kind => kind.End ?? -1));
        Point corner = Customers > 0 ? places[from[0]] : default;
        X = Array.ConvertAll(from, location => location < 0 ? 0 : (float)(places[location].X - corner.X));
        Y = Array.ConvertAll(from, location => location < 0 ? 0 : (float)(places[location].Y - corner.Y));

        Ready = Column(customer => Scales.Earliest(customer.Window.Start), kind => Scales.Earliest(kind.Shift.Start));
        Due = Column(customer => Scales.Latest(customer.Window.End), kind => Scales.Latest(kind.Shift.End));
        Service = Column(customer => Math.Min(Scales.Time.Up(customer.ServiceTime), Scales.LatestTime), _ => 0);
        for (int node = 0; node < Nodes; node++)
        {
            // A window that lies between two integer times: arrive by the earlier one, and leave as if started at the later.
            if (Ready[node] > Due[node] && node < Customers)
                (Ready[node], Service[node]) = (Due[node], Service[node] + 1);
            Due[node] = Math.Max(Due[node], Ready[node]);
        }

        Load = [.. Scales.Loads.Select((unit, dimension) => Column(
            customer => unit.Up(customer.DemandIn(dimension)),
            kind => double.IsInfinity(kind.CapacityIn(dimension)) ? unit.Most : unit.Down(kind.CapacityIn(dimension))))];
        Weight = Column(customer => customer.Prize is null ? 1 + (customer.Priority * (Customers + 1)) : 0, _ => 0);
        Price = Column(customer => Scales.Cost(customer.Prize ?? 0), kind => Scales.Cost(kind.FixedCost));
        Rates = Array.ConvertAll(kinds, Scales.Rates);
        MaxDuration = Array.ConvertAll(kinds, kind => Math.Min(Scales.Time.Down(kind.MaxDuration), Scales.LatestTime));
        MaxDistance = Array.ConvertAll(kinds, kind => Scales.Distance.Down(kind.MaxDistance) is var limit and <= Scales.LatestTime ? limit : int.MaxValue);
        HasSkills = customers.Any(customer => customer.Skills.Count > 0);
        IsRich = HasSkills || Load.Length > 1 || Rates.Any(rates => rates != (1 << Scales.RateShift, 0))
            || kinds.Any(kind => kind.FixedCost > 0 || double.IsFinite(kind.MaxDuration) || double.IsFinite(kind.MaxDistance));
        neighbours = new(() => new(this));

        T[] Column<T>(Converter<Customer, T> ofCustomer, Converter<VehicleType, T> ofKind) =>
            [.. Array.ConvertAll(customers, ofCustomer), .. Array.ConvertAll(kinds, ofKind)];
    }

    public Problem Problem { get; }

    public bool FewestVehiclesFirst { get; }

    public Fleet Fleet { get; }

    public Scales Scales { get; }

    public Arcs Arcs { get; }

    public Neighbours Neighbours => neighbours.Value;

    public int Customers => ModelIndex.Length;

    public int Kinds => Fleet.Kinds.Length;

    public int Nodes => Customers + Kinds;

    /// <summary>For each customer node, its index in the problem.</summary>
    public int[] ModelIndex { get; }

    /// <summary>For each customer of the problem, its node, or -1 if no plan can serve it.</summary>
    public int[] NodeOf { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public int[] Ready { get; }

    public int[] Due { get; }

    public int[] Service { get; }

    /// <summary>For each dimension, a customer's demand or a kind's capacity.</summary>
    public int[][] Load { get; }

    /// <summary>What leaving out a required customer weighs, ahead of any cost. Zero marks an optional one.</summary>
    public int[] Weight { get; }

    /// <summary>A customer's prize, or a kind's fixed cost.</summary>
    public long[] Price { get; }

    public (int Distance, int Time)[] Rates { get; }

    public int[] MaxDuration { get; }

    public int[] MaxDistance { get; }

    public bool HasSkills { get; }

    /// <summary>Whether the problem has rules beyond windows, one capacity, depots and prizes.</summary>
    public bool IsRich { get; }

    public bool MayServe(int kind, int customer) => !HasSkills || Fleet.Kinds[kind].HasSkillsFor(Problem.Customers[ModelIndex[customer]]);

    /// <summary>The score of a plan or of a part of one. It does not look at feasibility.</summary>
    public Score Score(PlanView plan)
    {
        long missing = 0, cost = 0;
        int vehicles = 0;
        for (int route = 0; route < plan.RouteCount; route++)
        {
            if (!plan.Route(route).IsEmpty)
            {
                vehicles++;
                cost += RouteCost(plan.Kinds[route], plan.Route(route));
            }
        }

        foreach (int customer in plan.Unserved)
            (missing, cost) = (missing + Weight[customer], cost + Price[customer]);
        return new(missing, FewestVehiclesFirst ? vehicles : 0, cost);
    }

    public long RouteCost(int kind, ReadOnlySpan<int> route)
    {
        var (distanceRate, timeRate) = Rates[kind];
        long distance = 0, time = 0;
        for (int position = 0, here = Customers + kind; position <= route.Length; position++)
        {
            int there = position < route.Length ? route[position] : Customers + kind;
            distance += Arcs.Distance(here, there);
            time += timeRate == 0 ? 0 : Arcs.Time(here, there);
            here = there;
        }

        return Price[Customers + kind] + (((distance * distanceRate) + (time * timeRate)) >> Scales.RateShift);
    }
}
