namespace GgaFast.Tests.Core;

/// <summary>The variable GGAFAST_EXHAUSTIVE sets how many problems each test tries.</summary>
public class ExhaustiveTests
{
    private static int Count =>
        int.TryParse(Environment.GetEnvironmentVariable("GGAFAST_EXHAUSTIVE"), out int count) ? count : 150;

    [Fact]
    public void Tiny_problems_that_mix_all_rules_reach_the_optimum() =>
        Problems.ForSeeds(Count, seed => AssertOptimal(Problems.Mixed(2 + (seed % 6), seed)));

    [Fact]
    public void Tiny_days_that_mix_all_rules_reach_the_optimum() =>
        Problems.ForSeeds(Count, seed => AssertOptimal(Days.Mixed(2 + (seed % 4), seed)));

    private static void AssertOptimal(Problem problem)
    {
        PlanReport report = Solver.Solve(problem, new() { Generations = 10, Threads = 1 });
        (double missing, double cost) = Optimum(problem);
        Assert.Equal(missing, report.Unserved.Sum(left => Weight(problem.Customers[left.Customer])));
        Assert.Equal(cost, report.Cost, 0.002);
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
