namespace GgaFast.Tests.Core;

/// <summary>The variable GGAFAST_EXHAUSTIVE sets how many problems each test tries.</summary>
public class ExhaustiveTests
{
    private static readonly SolveOptions ExactAlone = new() { Generations = 0, Threads = 1 };
    private static readonly SolveOptions SearchAlone = new SolveOptions { Generations = 30, Threads = 1 }.With(
        "start.exact=0"
    );

    private static int Count =>
        int.TryParse(Environment.GetEnvironmentVariable("GGAFAST_EXHAUSTIVE"), out int count) ? count : 150;

    [Fact]
    public void The_exact_start_finds_the_optimum_of_tiny_problems() =>
        Problems.ForSeeds(Count, seed => Assert.True(IsOptimal(TinyProblem(seed), ExactAlone)));

    [Fact]
    public void The_exact_start_finds_the_optimum_of_tiny_days() =>
        Problems.ForSeeds(Count, seed => Assert.True(IsOptimal(TinyDay(seed), ExactAlone)));

    /// <summary>The search tries only the likely departures, and the verifier all.</summary>
    [Fact]
    public void The_exact_start_finds_the_optimum_of_nearly_all_tiny_days_with_traffic_or_earned_breaks() =>
        Assert.InRange(ShareOfOptima(seed => Days.Mixed(2 + (seed % 3), seed), ExactAlone), 0.98, 1);

    [Fact]
    public void The_search_alone_finds_the_optimum_of_nearly_all_tiny_problems() =>
        Assert.InRange(ShareOfOptima(TinyProblem, SearchAlone), 0.98, 1);

    [Fact]
    public void The_search_alone_finds_the_optimum_of_nearly_all_tiny_days() =>
        Assert.InRange(ShareOfOptima(TinyDay, SearchAlone), 0.98, 1);

    [Fact]
    public void The_exact_start_finds_the_optimum_of_tiny_days_with_promises() =>
        Problems.ForSeeds(Count, seed => Assert.True(IsOptimal(Promises.Day(2 + (seed % 4), seed), ExactAlone)));

    /// <summary>The step moves a bundle whole, so it misses optima that leave out only an optional follower.</summary>
    [Fact]
    public void The_search_alone_finds_the_optimum_of_most_tiny_days_with_promises() =>
        Assert.InRange(ShareOfOptima(seed => Promises.Day(2 + (seed % 4), seed), SearchAlone), 0.9, 1);

    private static Problem TinyProblem(int seed) =>
        seed % 4 == 0 ? Problems.Paid(2 + (seed / 4 % 4), seed) : Problems.Mixed(2 + (seed % 6), seed);

    private static Problem TinyDay(int seed) => Days.Steady(2 + (seed % 4), seed);

    private static double ShareOfOptima(Func<int, Problem> problemOf, SolveOptions options)
    {
        int optima = 0;
        Problems.ForSeeds(Count, seed => optima += IsOptimal(problemOf(seed), options) ? 1 : 0);
        return (double)optima / Count;
    }

    private static bool IsOptimal(Problem problem, SolveOptions options)
    {
        PlanReport report = Solver.Solve(problem, options);
        (double missing, double cost) = Optimum(problem);
        double leftOut = report.Unserved.Sum(left => Weight(problem.Customers[left.Customer]));
        Assert.True((leftOut, report.Cost + 0.002).CompareTo((missing, cost)) >= 0, "The plan beats the optimum.");
        return leftOut == missing && report.Cost <= cost + 0.002;
    }

    private static double Weight(Customer customer) => customer.Prize is null ? 1 + (100 * customer.Priority) : 0;

    /// <summary>Tries every order of every set of customers on every vehicle, with the verifier as the only judge.</summary>
    private static (double Missing, double Cost) Optimum(Problem problem)
    {
        int[] sets = [.. Enumerable.Range(0, 1 << problem.Customers.Count)];
        double[] best = [.. sets.Select(set => set == 0 ? 0 : double.PositiveInfinity)];
        foreach (var (index, type) in problem.VehicleTypes.Index())
        {
            double[] alone = BestRoutes(problem, index);
            for (int vehicle = 0; vehicle < type.Count; vehicle++)
                best =
                [
                    .. sets.Select(set =>
                        sets.Where(part => (part & ~set) == 0).Min(part => best[set & ~part] + alone[part])
                    ),
                ];
        }

        return (
            from set in sets
            where double.IsFinite(best[set])
            let left = problem.Customers.Where((_, index) => (set & (1 << index)) == 0)
            select (left.Sum(Weight), best[set] + left.Sum(customer => customer.Prize ?? 0))
        ).Min();
    }

    /// <summary>For each set of customers, the least cost of one route through it.</summary>
    private static double[] BestRoutes(Problem problem, int type)
    {
        double[] best = [0, .. Enumerable.Repeat(double.PositiveInfinity, (1 << problem.Customers.Count) - 1)];
        void Extend(int[] calls, int set)
        {
            PlanReport report = Verifier.Verify(problem, new([Route.OfCalls(calls, type)]));
            Violation[] faults = [.. report.Violations.Where(violation => violation.Kind != ViolationKind.Missing)];
            if (faults.Length == 0 && calls.Length > 0)
                best[set] = Math.Min(best[set], report.Routes[0].Cost);

            // Without a day's rules, no later stop mends a fault at an earlier one.
            if (
                problem.DayRule is null
                && faults.Any(fault => fault.Customer is not null || fault.Kind == ViolationKind.Overloaded)
            )
                return;
            foreach (int next in Enumerable.Range(0, problem.Customers.Count).Except(calls))
            {
                Extend([.. calls, next], set | (1 << next));
                if (calls.Length > 0 && problem.VehicleTypes[type].MayReload)
                    Extend([.. calls, Route.Reload, next], set | (1 << next));
            }
        }

        Extend([], 0);
        return best;
    }
}
