using GgaFast.Mutation.Cpu;
using GgaFast.Parameters;

namespace GgaFast.Cli.Running;

/// <summary>Solves a toy problem, so that the search's code is compiled by the time it is needed.</summary>
internal static class WarmUp
{
    /// <summary>Too many for the exact start, which no problem that takes long to start would use.</summary>
    private const int ToyCustomers = 9;

    /// <summary>It has windows, since the step is compiled for each mix of rules and most problems have that one.</summary>
    private static Problem Toy
    {
        get
        {
            List<Point> points = [new(0, 0)];
            List<Customer> customers = [];
            for (int number = 1; number <= ToyCustomers; number++)
            {
                points.Add(new(number, 1));
                customers.Add(new($"c{number}", number) { Window = new(0, 20) });
            }

            return new(Travel.Euclidean(points, Rounding.Dimacs), customers, [new("vehicle")]);
        }
    }

    /// <summary>On other cores, while the input is read.</summary>
    public static void Begin()
    {
        if (Environment.ProcessorCount == 1)
            return;
        InBackground(() => Solver.Solve(Toy, new() { Generations = 0, Threads = 1 }));
        InBackground(StepCompiler.CompileUsualStart);
    }

    /// <summary>Before a campaign, whose first run would otherwise be slower than the rest.</summary>
    public static void Finish(Runner runner, Algorithm algorithm)
    {
        Dictionary<string, double> oneIndividual = new()
        {
            [PopulationParameters.Size.Name] = 1,
            [PaperParameters.Population.Name] = 1,
        };
        runner.Solve(
            new(
                Toy,
                new()
                {
                    Generations = 1,
                    Algorithm = algorithm,
                    Parameters = oneIndividual,
                }
            ),
            progress: null
        );
    }

    private static void InBackground(ThreadStart work) =>
        new Thread(work) { IsBackground = true, Name = "GgaFast warm-up" }.Start();
}
