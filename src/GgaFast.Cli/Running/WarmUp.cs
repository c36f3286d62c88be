using GgaFast.Parameters;

namespace GgaFast.Cli.Running;

/// <summary>Solves a toy problem, so that the search's code is compiled by the time it is needed.</summary>
internal static class WarmUp
{
    /// <summary>It has a window, since the step is compiled for each mix of rules and most problems have that one.</summary>
    private static Problem Toy =>
        new(
            Travel.Euclidean([new(0, 0), new(1, 2), new(2, 1)], Rounding.Dimacs),
            [new("1", 1) { Window = new(0, 3) }, new("2", 2)],
            [new("vehicle")]
        );

    /// <summary>On another core, while the input is read.</summary>
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Solver.Solve(Toy, new() { Generations = 0, Threads = 1 }))
            {
                IsBackground = true,
                Name = "GgaFast warm-up",
            }.Start();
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
}
