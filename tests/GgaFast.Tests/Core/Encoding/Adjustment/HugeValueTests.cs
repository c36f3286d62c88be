using GgaFast.Encoded.Adjustment;

namespace GgaFast.Tests.Core.Encoded.Adjustment;

public class HugeValueTests
{
    private static readonly double[] Sizes = [1e6, int.MaxValue, 1e12, 1e15];

    [Fact]
    public void Raising_unused_arcs_to_any_size_leaves_the_cost() => Problems.ForSeeds(8, seed =>
        {
            Problem problem = Roads(seed);
            PlanReport before = Solve(problem);
            HashSet<(int, int)> used =
            [
                .. before.Plan.Routes.SelectMany(route => Arcs([0, .. route.Customers.Select(index => index + 1), 0])),
            ];
            var random = new Random(seed);
            double[,] raised = Matrix(problem.Travel.Count, (from, to) =>
                used.Contains((from, to)) || random.Next(8) > 0
                    ? problem.Travel.Distance(from, to)
                    : Sizes[random.Next(Sizes.Length)]
            );
            Assert.Equal(
                before.Cost,
                Solve(new(Travel.FromMatrices(raised), problem.Customers, problem.VehicleTypes)).Cost
            );
        });

    [Fact]
    public void Raising_an_idle_due_date_to_any_size_leaves_the_cost() => Problems.ForSeeds(3, seed =>
        {
            double Cost(double due) =>
                Solve(Roads(seed).With("abcdef", stop => stop with { Window = new(0, due) })).Cost;
            Assert.All(Sizes, due => Assert.Equal(Cost(100_000), Cost(due)));
        });

    [Fact]
    public void Raising_a_decisive_prize_to_any_size_leaves_the_plan() => Problems.ForSeeds(3, seed =>
        {
            Problem scarce = Roads(seed).With(new VehicleType("van") { Count = 2, Capacity = [4] });
            (int, double) Outcome(double prize)
            {
                PlanReport report = Solve(scarce.With("abcdefghijkl", stop => stop with { Prize = prize }));
                return (report.Unserved.Count, report.Distance);
            }

            Assert.All(Sizes, prize => Assert.Equal((4, Solve(scarce).Distance), Outcome(prize)));
        });

    [Fact]
    public void A_huge_arc_is_driven_if_a_stop_has_no_other()
    {
        Problem problem = Roads(1);
        double[,] matrix = Matrix(13, (from, to) => from == 12 || to == 12 ? 1e9 : problem.Travel.Distance(from, to));
        PlanReport report = Solve(new(Travel.FromMatrices(matrix), problem.Customers, problem.VehicleTypes));
        Assert.True(report.Feasible);
        Assert.InRange(report.Cost - 2e9, 0, Solve(problem).Cost);
    }

    [Fact]
    public void The_roads_between_addresses_with_many_stops_are_not_huge()
    {
        double[,] matrix = Matrix(60, (from, to) =>
            from / 10 == to / 10 ? 1 : 20_000 + (1000 * Math.Abs((from / 10) - (to / 10)))
        );
        Assert.Null(HugeArcs.LongestUsual(Travel.FromMatrices(matrix).Distances!, 60));
    }

    private static PlanReport Solve(Problem problem) => Solver.Solve(problem, new() { Generations = 60, Threads = 1 });

    private static IEnumerable<(int, int)> Arcs(int[] path) => path.Zip(path.Skip(1));

    /// <summary>Twelve stops, too many to try every plan, for vans that take five.</summary>
    private static Problem Roads(int seed)
    {
        var random = new Random(seed);
        Travel plane = Travel.Euclidean(
            Enumerable.Range(0, 13).Select(_ => new Point(random.Next(1000), random.Next(1000))),
            Rounding.Round
        );
        return Tiny.Roads(Matrix(13, plane.Distance)).With(new VehicleType("van") { Capacity = [5] });
    }

    private static double[,] Matrix(int count, Func<int, int, double> arc)
    {
        var matrix = new double[count, count];
        for (int entry = 0; entry < count * count; entry++)
            matrix[entry / count, entry % count] = arc(entry / count, entry % count);
        return matrix;
    }
}
