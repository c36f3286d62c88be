using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Support;

/// <summary>
/// Tiny problems whose customers are named by letters, and plans written in those letters: "ab 1:cd / e" is two routes, the
/// second on vehicle type 1, with e unserved. A dot is an empty route.
/// </summary>
internal static class Tiny
{
    public static VehicleType Van => new("van");

    /// <summary>The depot is at 0, and a, b, c and so on are at 10, 20, 30. Each has a demand of 1.</summary>
    public static Problem Line(int customers) =>
        At([.. Enumerable.Range(1, customers).Select(index => new Point(10 * index, 0))]);

    /// <summary>Two arms from the depot: a, b, c at 10, 20, 30 to the east, and d, e, f as far to the west.</summary>
    public static Problem TwoArms => At([new(10, 0), new(20, 0), new(30, 0), new(-10, 0), new(-20, 0), new(-30, 0)]);

    public static Problem At(Point[] places) =>
        new(Travel.Euclidean([new(0, 0), .. places]), Lettered(places.Length), [Van]);

    /// <summary>Location 0 is the depot.</summary>
    public static Problem Roads(double[,] matrix) =>
        new(Travel.FromMatrices(matrix), Lettered(matrix.GetLength(0) - 1), [Van]);

    public static Problem With(this Problem problem, params VehicleType[] types) =>
        new(problem.Travel, problem.Customers, types);

    /// <summary>Changes the customers with the given letters.</summary>
    public static Problem With(this Problem problem, string letters, Func<Customer, Customer> change) =>
        new(
            problem.Travel,
            problem.Customers.Select(customer =>
                letters.Contains(customer.Id, StringComparison.Ordinal) ? change(customer) : customer
            ),
            problem.VehicleTypes
        );

    public static SearchProblem ForSearch(
        this Problem problem,
        Objective objective = Objective.Distance,
        string settings = ""
    ) => new(problem, objective, Settings.Tuned(settings));

    public static Plan Plan(string text) =>
        new(Routes(text).Select(route => new Route(route.Letters.Select(letter => letter - 'a'), route.Type)));

    public static PlanReport Verify(this Problem problem, string plan) => Verifier.Verify(problem, Plan(plan));

    public static int Node(this SearchProblem problem, char letter) => problem.NodeOf[letter - 'a'];

    public static int[] NodesOf(this SearchProblem problem, string letters) => [.. letters.Select(problem.Node)];

    /// <summary>The plan as it is written, feasible or not.</summary>
    public static PlanBuilder Build(this SearchProblem problem, string text)
    {
        var plan = new PlanBuilder();
        foreach (var (type, letters) in Routes(text))
        {
            Array.ForEach(problem.NodesOf(letters), plan.Visit);
            plan.AddSpareRoute(problem.Fleet.KindOf[type]);
        }

        plan.Unserved.AddRange(problem.NodesOf(text.Split('/').ElementAtOrDefault(1)?.Trim() ?? ""));
        return plan;
    }

    public static string Letters(this SearchProblem problem, IEnumerable<int> nodes) =>
        string.Concat(nodes.Select(node => problem.CustomerAt(node).Id));

    /// <summary>Routes and unserved customers are sorted, and empty routes left out.</summary>
    public static string Spell(this SearchProblem problem, PlanView plan)
    {
        List<string> routes = [];
        for (int route = 0; route < plan.RouteCount; route++)
        {
            if (!plan.Route(route).IsEmpty)
                routes.Add(
                    (plan.Kinds[route] == 0 ? "" : $"{plan.Kinds[route]}:")
                        + problem.Letters(plan.Route(route).ToArray())
                );
        }

        string unserved = string.Concat(problem.Letters(plan.Unserved.ToArray()).Order());
        return string.Join(' ', routes.Order(StringComparer.Ordinal)) + (unserved.Length == 0 ? "" : $" / {unserved}");
    }

    /// <summary>A cost of the search, in the user's units.</summary>
    public static double InUserUnits(this SearchProblem problem, long cost) =>
        Math.Round(cost * problem.Scales.CostStep, 3);

    /// <summary>An island that holds the given individuals; an empty text leaves a place empty.</summary>
    public static Island IslandOf(this SearchProblem problem, params string[] plans)
    {
        var island = new Island(problem, 0, plans.Length);
        foreach (var (place, plan) in plans.Index().Where(each => each.Item.Length > 0))
            island.Store(place, problem.Build(plan).View);
        return island;
    }

    private static IEnumerable<Customer> Lettered(int count) =>
        Enumerable.Range(0, count).Select(index => new Customer($"{(char)('a' + index)}", index + 1) { Demand = [1] });

    private static IEnumerable<(int Type, string Letters)> Routes(string text) =>
        text.Split('/')[0]
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(route =>
                route is [var type, ':', .. var rest] ? (type - '0', rest.Trim('.')) : (0, route.Trim('.'))
            );
}
