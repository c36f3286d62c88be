namespace GgaFast.Tests.Core;

public class ExhaustiveTests
{
    [Fact]
    public void Tiny_problems_that_mix_all_rules_reach_the_optimum() =>
        Problems.ForSeeds(
            int.TryParse(Environment.GetEnvironmentVariable("GGAFAST_EXHAUSTIVE"), out int count) ? count : 150,
            seed =>
            {
                Problem problem = Problems.Mixed(2 + (seed % 6), seed);
                PlanReport report = Solver.Solve(problem, new() { Generations = 40, Threads = 1 });
                (double missing, double cost) = Optimum(problem);
                Assert.Equal(missing, report.Unserved.Sum(left => Weight(problem.Customers[left.Customer])));
                Assert.Equal(cost, report.Cost, 0.002);
            }
        );

    private static double Weight(Customer customer) => customer.Prize is null ? 1 + (100 * customer.Priority) : 0;

    /// <summary>Tries every order of every set of customers on every vehicle, with the verifier as the only judge.</summary>
    private static (double Missing, double Cost) Optimum(Problem problem)
    {
        int sets = 1 << problem.Customers.Count;
        double[] best = [0, .. Enumerable.Repeat(double.PositiveInfinity, sets - 1)];
        foreach (VehicleType type in problem.VehicleTypes)
        {
            double[] alone = [0, .. Enumerable.Repeat(double.PositiveInfinity, sets - 1)];
            void Extend(int[] route, int set)
            {
                PlanReport report = Verifier.Verify(
                    new(problem.Travel, route.Select(index => problem.Customers[index]), [type]),
                    new([new(Enumerable.Range(0, route.Length))])
                );
                alone[set] = report.Feasible ? Math.Min(alone[set], report.Cost) : alone[set];
                if (
                    report.Violations.Any(violation =>
                        violation.Customer is not null || violation.Kind == ViolationKind.Overloaded
                    )
                )
                    return;
                foreach (int next in Enumerable.Range(0, problem.Customers.Count).Except(route))
                    Extend([.. route, next], set | (1 << next));
            }

            Extend([], 0);
            for (int vehicle = 0; vehicle < type.Count; vehicle++)
                best =
                [
                    .. Enumerable
                        .Range(0, sets)
                        .Select(set =>
                            Enumerable
                                .Range(0, sets)
                                .Where(part => (part & ~set) == 0)
                                .Min(part => best[set & ~part] + alone[part])
                        ),
                ];
        }

        return (
            from set in Enumerable.Range(0, sets)
            where double.IsFinite(best[set])
            let left = problem.Customers.Where((_, index) => (set & (1 << index)) == 0)
            select (left.Sum(Weight), best[set] + left.Sum(customer => customer.Prize ?? 0))
        ).Min();
    }
}
