namespace GgaFast.Cli;

/// <summary>Solves a toy problem on another core while the input is read, so that the search's code is compiled by the time it is needed.</summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Solve) { IsBackground = true, Name = "GgaFast warm-up" }.Start();
    }

    private static void Solve()
    {
        var problem = new Problem(Travel.Euclidean([new(0, 0), new(1, 2), new(2, 1)], Rounding.Dimacs), [new("1", 1), new("2", 2)], [new("vehicle")]);
        Solver.Solve(problem, new() { Generations = 0, Threads = 1 });
    }
}
