using GgaFast.Encoded.Adjustment;
using GgaFast.Encoded.Units;
using GgaFast.Parameters;
using GgaFast.Verification;

namespace GgaFast.Encoded;

/// <summary>
/// What every problem has, as integers over nodes. The first nodes are the customers that can be served at all, along a
/// Hilbert curve, and then the <see cref="ReloadPool"/>. One node follows for each kind of vehicle; it is left from the
/// kind's start and reached at its end.
/// </summary>
internal class ScaledProblem
{
    private readonly Customer[] customers;
    private readonly Lazy<Neighbours> neighbours;
    private readonly Lazy<int[]> addresses;

    public ScaledProblem(Problem model, Objective objective, Tuning tuning)
    {
        Model = model;
        Tuning = tuning;
        FewestVehiclesFirst = objective == Objective.Fleet;
        var adjusted = new AdjustedProblem(model);
        Travel travel = adjusted.Problem.Travel;
        Fleet = new(adjusted.Problem);
        Point[] places = Geometry.Flatten(travel);
        int[] servable = ServableCustomers(model, places);
        Customer[] stops = Array.ConvertAll(servable, index => adjusted.Problem.Customers[index]);
        Stops = stops.Length;
        customers = [.. stops, .. ReloadPool.For(stops, Fleet, model.Dimensions)];
        ModelIndex = [.. servable, .. Enumerable.Repeat(Route.Reload, customers.Length - Stops)];
        NodeOf = new int[model.Customers.Count];
        Array.Fill(NodeOf, -1);
        for (int node = 0; node < Stops; node++)
            NodeOf[ModelIndex[node]] = node;
        Partner =
        [
            .. ModelIndex.Select(index =>
                index >= 0 && model.Partners[index] >= 0 ? NodeOf[model.Partners[index]] : -1
            ),
            .. Fleet.Kinds.Select(_ => -1),
        ];
        HasPairs = Partner.AsSpan().ContainsAnyExcept(-1);
        HasTies = servable.Any(model.Ties.IsTied);

        Scales = new(adjusted.Problem, adjusted.UsualArcs, customers, Fleet.Kinds);
        int[] origins = ForEachNode(customer => customer.Location, kind => kind.Start ?? Arcs.Anywhere);
        int[] destinations = ForEachNode(customer => customer.Location, kind => kind.End ?? Arcs.Anywhere);
        Arcs = new(travel, Scales, origins, destinations);
        neighbours = new(() => new(this));

        // Counting from one customer keeps far-off coordinates exact enough as floats.
        Point corner = Customers > 0 ? places[origins[0]] : default;
        X = Array.ConvertAll(origins, location =>
            location == Arcs.Anywhere ? 0 : (float)(places[location].X - corner.X)
        );
        Y = Array.ConvertAll(origins, location =>
            location == Arcs.Anywhere ? 0 : (float)(places[location].Y - corner.Y)
        );

        Ready = ForEachNode(
            customer => Scales.Earliest(customer.Window.Start),
            kind => Scales.Earliest(kind.Shift.Start)
        );
        Due = ForEachNode(customer => Scales.Latest(customer.LatestStart), kind => Scales.Latest(kind.Shift.End));
        Service = ForEachNode(
            customer => Math.Min(Scales.Time.Up(customer.LeastServiceTime), Scales.LatestTime),
            _ => 0
        );
        SeveralWindows = ForEachNode<ScaledWindows?>(
            customer => customer.LaterWindows.Count == 0 ? null : new(customer.AllWindows, Scales),
            _ => null
        );
        WidenEmptyWindows();
        TopSpeeds = Array.ConvertAll(Fleet.Kinds, kind => kind.SpeedFactor * model.BestTraffic(kind));

        Load = [.. Scales.Loads.Select(LoadsIn)];
        var prizes = new PrizeWeights(stops, Scales.DearestArc, Fleet.Kinds.Max(kind => kind.FixedCost), objective);
        Weight = ForEachNode(prizes.Weight, _ => 0);
        Price =
        [
            .. Scales.Prizes(Array.ConvertAll(customers, prizes.Price)),
            .. Fleet.Kinds.Select(kind => Scales.FixedCost(kind.FixedCost)),
        ];
        addresses = new(FindAddresses);
        Bands = new(this);
    }

    public Problem Model { get; }

    /// <summary>The parameters of the run that searches it.</summary>
    public Tuning Tuning { get; }

    public bool FewestVehiclesFirst { get; }

    public VehicleKinds Fleet { get; }

    public Scales Scales { get; }

    public Arcs Arcs { get; }

    public Bands Bands { get; }

    public Neighbours Neighbours => neighbours.Value;

    /// <summary>For each customer, the first of those at its very place.</summary>
    public int[] Address => addresses.Value;

    /// <summary>The <see cref="Stops"/> and the reloads.</summary>
    public int Customers => ModelIndex.Length;

    /// <summary>The customers of the model among the nodes.</summary>
    public int Stops { get; }

    public bool HasReloads => Customers > Stops;

    public bool HasPairs { get; }

    /// <summary>Whether it has groups, or stops that follow others.</summary>
    public bool HasTies { get; }

    /// <summary>For each node, the other half of its pair, or -1.</summary>
    public int[] Partner { get; }

    public int Kinds => Fleet.Kinds.Length;

    public int Nodes => Customers + Kinds;

    /// <summary>For each customer node, its index in the model, or <see cref="Route.Reload"/>.</summary>
    public int[] ModelIndex { get; }

    /// <summary>For each customer of the model, its node, or -1 if no plan can serve it.</summary>
    public int[] NodeOf { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public int[] Ready { get; }

    public int[] Due { get; }

    /// <summary>The least that any vehicle spends there.</summary>
    public int[] Service { get; }

    /// <summary>Null for a node with one window. <see cref="Ready"/> and <see cref="Due"/> span them all.</summary>
    public ScaledWindows?[] SeveralWindows { get; }

    /// <summary>For each kind, the most that its speed factor and its traffic ever divide the times of the <see cref="Arcs"/> by.</summary>
    public double[] TopSpeeds { get; }

    /// <summary>For each dimension, what a customer gets from the depot, or the most that a kind can deliver on a route.</summary>
    public int[][] Load { get; }

    /// <summary>
    /// What leaving out a customer weighs, ahead of any cost; see <see cref="PrizeWeights"/>. Zero marks an optional one.
    /// </summary>
    public int[] Weight { get; }

    /// <summary>A customer's prize, or a kind's fixed cost.</summary>
    public long[] Price { get; }

    public Customer CustomerAt(int node) => customers[node];

    /// <summary>The nodes that go with a node, itself among them, in an order in which a route may serve them.</summary>
    public int[] BundleOf(int node)
    {
        if (node >= Stops || !(HasPairs || HasTies))
            return [node];
        return [.. Model.Ties.BundleOf(ModelIndex[node]).Select(index => NodeOf[index]).Where(member => member >= 0)];
    }

    /// <summary>Only those of its bundle without which a stop cannot be served.</summary>
    public int[] WithNeeded(int stop) =>
        Array.ConvertAll(Model.Ties.WithNeeded(ModelIndex[stop]), index => NodeOf[index]);

    public bool IsReload(int node) => node >= Stops && node < Customers;

    /// <summary>Whether a reload is at the kind's own place for that.</summary>
    public bool Suits(int reload, int kind) =>
        Fleet.Kinds[kind] is { CallsAtReloadPlace: true } type && type.ReloadAt == customers[reload].Location;

    /// <summary>Whether the last trip of a route has collected something that its vehicle may not take to its end.</summary>
    public bool MustUnload(int kind, ReadOnlySpan<int> route)
    {
        for (
            int position = route.Length - 1;
            Fleet.Kinds[kind].EndsEmpty && position >= 0 && !IsReload(route[position]);
            position--
        )
        {
            if (customers[route[position]].HasPickup)
                return true;
        }

        return false;
    }

    public int DepotOf(int kind) => Customers + kind;

    public bool IsRequired(int customer) => Weight[customer] > 0;

    public bool FitsLoad(int kind, ReadOnlySpan<int> route, int dimension) =>
        Sum(Load[dimension], route) <= Load[dimension][DepotOf(kind)];

    /// <summary>Adds up an array over the nodes, for the customers of a route.</summary>
    public static long Sum(int[] values, ReadOnlySpan<int> route)
    {
        long sum = 0;
        foreach (int customer in route)
            sum += values[customer];
        return sum;
    }

    public long Distance(int kind, ReadOnlySpan<int> route) => Arcs.Sum(DepotOf(kind), route, time: false);

    public long Driving(int kind, ReadOnlySpan<int> route) => Arcs.Sum(DepotOf(kind), route, time: true);

    /// <summary>An array over the nodes.</summary>
    public T[] ForEachNode<T>(Converter<Customer, T> ofCustomer, Converter<VehicleType, T> ofKind) =>
        [.. Array.ConvertAll(customers, ofCustomer), .. Array.ConvertAll(Fleet.Kinds, ofKind)];

    private static int[] ServableCustomers(Problem model, Point[] places)
    {
        var obstacles = new Obstacles(model);
        int[] servable = [.. Enumerable.Range(0, model.Customers.Count).Where(obstacles.MayBeServed)];
        int[] order = Geometry.HilbertOrder(
            Array.ConvertAll(servable, index => places[model.Customers[index].Location])
        );
        return Array.ConvertAll(order, index => servable[index]);
    }

    private int[] FindAddresses()
    {
        Dictionary<(float, float), int> firstAt = [];
        var address = new int[Customers];
        for (int node = 0; node < Customers; node++)
        {
            int first = firstAt.TryAdd((X[node], Y[node]), node) ? node : firstAt[(X[node], Y[node])];
            address[node] = Arcs.Distance(first, node) == 0 && Arcs.Distance(node, first) == 0 ? first : node;
        }

        return address;
    }

    private int[] LoadsIn(Unit unit, int dimension) =>
        ForEachNode(
            customer => customer.PickedUpAt is null ? unit.Up(customer.DemandIn(dimension)) : 0,
            kind => kind.MayReload ? int.MaxValue - 1 : unit.Limit(kind.CapacityIn(dimension))
        );

    /// <summary>A window may lie between two integer times. Then arrive by the earlier one, and leave as if started at the later.</summary>
    private void WidenEmptyWindows()
    {
        for (int node = 0; node < Nodes; node++)
        {
            if (SeveralWindows[node] is { } windows)
            {
                Ready[node] = Math.Max(0, windows.Opens[0]);
                Service[node] += windows.ExtraStay;
            }
            else if (Ready[node] > Due[node] && node < Customers)
            {
                Ready[node] = Due[node];
                Service[node]++;
            }

            Due[node] = Math.Max(Due[node], Ready[node]);
        }
    }
}
