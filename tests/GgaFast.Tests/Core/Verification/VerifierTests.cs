using System.Globalization;
using System.Text.RegularExpressions;
using GgaFast.Formats;

namespace GgaFast.Tests.Core.Verification;

public class VerifierTests
{
    private static readonly Travel Line = Travel.Euclidean([new(0, 0), new(10, 0), new(20, 0)]);
    private static readonly Customer[] Two =
    [
        new("a", 1) { Demand = [3], ServiceTime = 5 },
        new("b", 2) { Demand = [4], Window = new(60, 70) },
    ];

    [Fact]
    public void A_route_leaves_as_late_as_costs_nothing()
    {
        RouteSchedule route = Verifier
            .Verify(new(Line, [Two[0] with { Window = new(0, 30) }, Two[1]], [new("van")]), new([new([0, 1])]))
            .Routes[0];
        Assert.Equal((20, 80, 40), (route.Departure, route.End, route.Distance));
        Assert.Equal(
            [(30, 0, 35, 4), (45, 15, 60, 0)],
            route.Visits.Select(visit => (visit.Arrival, visit.Wait, visit.Departure, visit.Load[0]))
        );
    }

    [Fact]
    public void A_missing_or_repeated_customer_and_a_vehicle_too_many_are_violations()
    {
        Findings.AssertOnly(
            Tiny.Line(2).Verify("b"),
            ViolationKind.Missing,
            customer: 0,
            1,
            "customer a is not served"
        );
        Findings.AssertOnly(
            Tiny.Line(2).Verify("ab a"),
            ViolationKind.Repeated,
            customer: 0,
            1,
            "route 2 visits customer a, who is already served"
        );
        PlanReport crowded = Tiny.Line(2).With(Tiny.Van with { Count = 1 }).Verify("a b");
        Findings.AssertOnly(
            crowded,
            ViolationKind.TooManyVehicles,
            customer: null,
            1,
            "2 vehicles are used, 1 more than the 1 available"
        );
    }

    [Fact]
    public void A_violation_knows_its_route() =>
        Assert.Equal(1, Assert.Single(Tiny.Line(2).Verify("ab a").Violations).Route);

    [Fact]
    public void Every_unserved_customer_has_a_reason_with_figures_and_the_rest_is_planned()
    {
        const double None = double.PositiveInfinity;
        Travel travel = Travel.FromMatrices(
            new[,]
            {
                { 0, 10, None },
                { 10, 0, None },
                { 5, 5, 0 },
            }
        );
        Customer[] customers =
        [
            new("ok", 1),
            new("heavy", 1) { Demand = [12] },
            new("closed", 1) { Window = new(0, 7) },
            new("night", 1) { Window = new(95, 99) },
            new("island", 2),
        ];
        PlanReport report = Solver.Solve(
            new(travel, customers, [new("van") { Capacity = [10], Shift = new(0, 100) }]),
            new() { Generations = 1 }
        );
        Assert.Equal([0], Assert.Single(report.Plan.Routes).Customers);
        Assert.Equal(
            [
                "heavier than any vehicle: its demand is 12, and the largest capacity is 10",
                "its window closes at 7, before the earliest arrival at 10",
                "no way back in time: the earliest return is at 105, and the shift ends at 100",
                "unreachable: the matrix has no way to it from the start",
            ],
            report.Unserved.Select(left => left.Message)
        );
    }

    [SkippableFact]
    public void All_published_plans_pass_at_the_cost_of_the_independent_checker()
    {
        string[] plans = Directory.GetFiles(Files.Shared("solutions"), "*", SearchOption.AllDirectories);
        Assert.Equal(176, plans.Length);
        string[][] cases = Array.ConvertAll(plans, plan =>
            Path.GetFileNameWithoutExtension(plan) is var name
                ? new[]
                {
                    Files.Shared(
                        $"instances/{(name.Contains('_', StringComparison.Ordinal) ? "homberger" : "solomon")}/{name}.txt"
                    ),
                    plan,
                    plan.Contains("sintef", StringComparison.Ordinal) ? "exact" : "dimacs",
                }
                : []
        );

        // One interpreter runs the checker on all, which saves starting it 176 times.
        const string Each = """
            import runpy, sys
            all = sys.argv[1:]
            for i in range(1, len(all), 3):
                sys.argv = all[:1] + all[i:i + 3]
                try: runpy.run_path(all[0], run_name='__main__')
                except SystemExit as end: assert not end.code
            """;
        string[] verdicts = Tool.Spawn([
                Tool.Need("python3"),
                "-c",
                Each,
                Files.Shared("tools/check-solution"),
                .. cases.SelectMany(each => each),
            ])
            .Success.TrimEnd()
            .Split('\n');
        Assert.Equal(
            verdicts,
            cases.Select(each =>
            {
                var file = ProblemFile.Read(each[0], Enum.Parse<Rounding>(each[2], ignoreCase: true));
                PlanReport report = Verifier.Verify(file.Problem, file.ReadPlan(each[1]));
                return report.Feasible
                    ? FormattableString.Invariant($"{report.Vehicles} {report.Cost:F2}")
                    : $"{each[1]} is rejected";
            })
        );
    }

    [SkippableFact]
    public void The_published_fleet_plans_pass_at_their_cost_and_fail_once_a_rule_is_tightened()
    {
        string[] instances = Directory.GetFiles(Files.Shared("instances/fleets"), "*.vrp");
        Assert.Equal(10, instances.Length);
        foreach (string instance in instances)
        {
            bool prizes = instance.Contains("prize-", StringComparison.Ordinal);
            string sol = Path.ChangeExtension(instance, "sol");
            var file = ProblemFile.Read(instance, prizes ? Rounding.Dimacs : Rounding.Thousandth);
            Problem problem = file.Problem;
            Plan plan = file.ReadPlan(sol);
            PlanReport report = Verifier.Verify(problem, plan);
            Assert.True(report.Feasible, instance);
            Assert.Equal(
                double.Parse(
                    Regex.Match(File.ReadAllText(sol), @"Cost: (\d+)").Groups[1].Value,
                    CultureInfo.InvariantCulture
                ),
                report.Cost * (prizes ? 10 : 1000),
                3
            );

            void Breaks(
                ViolationKind kind,
                Func<VehicleType, VehicleType> vehicles,
                Func<Customer, Customer>? customers = null
            ) =>
                Assert.Contains(
                    Verifier
                        .Verify(
                            new(
                                problem.Travel,
                                problem.Customers.Select(customers ?? (same => same)),
                                problem.VehicleTypes.Select(vehicles)
                            ),
                            plan
                        )
                        .Violations,
                    fault => fault.Kind == kind
                );
            Breaks(ViolationKind.Overloaded, type =>
                type with
                {
                    Capacity = [report.Routes.Max(route => route.Load[0]) - 1],
                }
            );
            Breaks(ViolationKind.TooLong, type =>
                type with
                {
                    MaxDuration = report.Routes.Max(route => route.End - route.Departure) - 0.01,
                }
            );
            Breaks(ViolationKind.TooManyVehicles, type => type with { Count = 0 });
            Breaks(
                ViolationKind.Late,
                same => same,
                customer => customer with { ServiceTime = customer.ServiceTime + 100 }
            );
            if (problem.Customers.Any(customer => customer.Skills.Count > 0))
                Breaks(ViolationKind.MissingSkill, type => type with { Skills = problem.VehicleTypes[^1].Skills });
        }
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(-1, 0)]
    [InlineData(1, 1)]
    public void A_plan_with_an_index_that_the_problem_lacks_is_refused(int customer, int type) =>
        Assert.Throws<ArgumentException>(() => Verifier.Verify(Tiny.Line(2), new([new([0, customer], type)])));
}
