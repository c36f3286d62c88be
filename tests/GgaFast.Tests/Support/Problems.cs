using CsCheck;
using GgaFast.Formats.Benchmarks;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Support;

/// <summary>Problems to test on, each made from a seed.</summary>
internal static class Problems
{
    /// <summary>Checks a property on seeds that are the same in every run. CsCheck names the seed of a failure.</summary>
    public static void ForSeeds(int count, Action<int> check)
    {
        for (uint seed = 0; seed < count; seed++)
            Gen.Int[0, 1_000_000]
                .Sample(check, seed: new PCG(1, (seed + 1) * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }

    public static Problem Generated(int customers, int seed = 1, RouteLength routes = RouteLength.Short) =>
        Files.Read(Generator.Write(customers, seed, Spread.Mixed, routes)).Problem;

    /// <summary>Any mix of the rules, on coordinates or on matrices that are asymmetric and break the triangle inequality.</summary>
    public static Problem Mixed(int customers, int seed)
    {
        var random = new Random(seed);
        bool Sometimes(int oneIn = 3) => random.Next(oneIn) == 0;
        int dimensions = Sometimes() ? 2 : 1;
        Travel travel = MixedTravel(customers + 2, random);
        bool skills = Sometimes();
        bool prizes = Sometimes();
        bool priorities = Sometimes();
        bool costs = Sometimes();
        bool limits = Sometimes();
        Customer Stop(int location)
        {
            int opens = random.Next(200);
            bool optional = prizes && Sometimes(2);
            return new($"c{location}", location)
            {
                Demand = [.. Enumerable.Range(0, dimensions).Select(_ => random.Next(20) / 2.0)],
                Window = Sometimes() ? TimeWindow.Always : new(opens, opens + random.Next(120)),
                ServiceTime = random.Next(12),
                Skills = skills && Sometimes() ? ["cold"] : [],
                Prize = optional ? random.Next(90) : null,
                Priority = priorities && !optional ? random.Next(4) : 0,
            };
        }

        Customer[] stops = [.. Enumerable.Range(2, customers).Select(Stop)];
        return new(
            travel,
            stops,
            Enumerable
                .Range(0, random.Next(1, 4))
                .Select(type => new VehicleType($"v{type}")
                {
                    Count = random.Next(1, 3 + (customers / 6)),
                    Capacity = [.. Enumerable.Range(0, dimensions).Select(_ => (double)random.Next(10, 40))],
                    Start = Sometimes(8) ? null : random.Next(2),
                    End = Sometimes(5) ? null : random.Next(2),
                    Shift = new(random.Next(30), random.Next(220, 420)),
                    Skills = Sometimes(2) ? ["cold"] : [],
                    FixedCost = costs ? random.Next(60) : 0,
                    CostPerDistance = costs ? random.Next(1, 5) / 2.0 : 1,
                    CostPerTravelTime = costs && Sometimes() ? 0.5 : 0,
                    MaxDuration = limits && Sometimes(2) ? random.Next(80, 220) : double.PositiveInfinity,
                    MaxDistance = limits && Sometimes(2) ? random.Next(70, 170) : double.PositiveInfinity,
                })
        );
    }

    /// <summary>As <see cref="Mixed"/>, with the rules besides that only the fast algorithm knows and that need no walk.</summary>
    public static Problem Paid(int customers, int seed)
    {
        Problem mixed = Mixed(customers, seed);
        var random = new Random(seed);
        bool isPaid = random.Next(2) == 0;
        bool isLimited = random.Next(3) == 0;
        VehicleType WithRules(VehicleType type) =>
            type with
            {
                CostPerDuration = isPaid ? random.Next(4) / 2.0 : 0,
                CostPerWorkTime = isPaid ? random.Next(2) * 1.5 : 0,
                MaxStops = isLimited ? random.Next(2, 9) : null,
                MaxTravelTime = isLimited ? random.Next(70, 200) : double.PositiveInfinity,
            };
        return mixed.With([.. mixed.VehicleTypes.Select(WithRules)]);
    }

    /// <summary>
    /// By the seed: any mix of rules on short routes, or routes of several pieces with windows, with wages, or with neither.
    /// </summary>
    public static Problem OfEveryShape(int seed)
    {
        if (seed % 2 == 0)
            return Paid(24, seed);

        Problem generated = Generated(110, seed, RouteLength.Long);
        VehicleType van = generated.VehicleTypes[0];
        return (seed / 2 % 3) switch
        {
            0 => generated,
            1 => generated.With(van with { CostPerDuration = 0.7, FixedCost = 30 }),
            _ => new(
                generated.Travel,
                generated.Customers.Select(each => each with { Window = TimeWindow.Always }),
                [van with { Shift = TimeWindow.Always }]
            ),
        };
    }

    private static Travel MixedTravel(int count, Random random)
    {
        var rounding = (Rounding)random.Next(3);
        Travel plane = Travel.Euclidean(
            Enumerable.Range(0, count).Select(_ => new Point(random.Next(60), random.Next(60))),
            rounding
        );
        double[,] Matrix()
        {
            var matrix = new double[count, count];
            for (int entry = 0; entry < count * count; entry++)
            {
                (int from, int to) = Math.DivRem(entry, count);
                bool isClosed = random.Next(40) == 0;
                matrix[from, to] = isClosed
                    ? double.PositiveInfinity
                    : Math.Round(plane.Distance(from, to) * (0.6 + random.NextDouble()));
            }

            return matrix;
        }

        if (random.Next(3) != 0)
            return plane;
        return Travel.FromMatrices(Matrix(), random.Next(2) == 0 ? Matrix() : null);
    }

    public static SearchResult Run(Problem problem, SolveOptions options) => Solver.Run(new(problem, options));

    /// <summary>The plan has every customer once, and the verifier finds no fault but those that it leaves out.</summary>
    public static void AssertFeasiblePermutation(SearchProblem problem, PlanView plan)
    {
        int[] customers = [.. plan.Visits, .. plan.Unserved];
        Assert.Equal(Enumerable.Range(0, problem.Customers), customers.Order());
        Assert.DoesNotContain(Verifier.Verify(problem.Model, problem.ToPlan(plan)).Violations, violation =>
            violation.Kind != ViolationKind.Missing
        );
    }

    /// <summary>A plan as text, to compare two.</summary>
    public static string Spell(PlanReport report) =>
        string.Join('\n', report.Plan.Routes.Select(route => $"{route.VehicleType}: {string.Join(' ', route.Calls)}"));
}
