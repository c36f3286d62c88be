using GgaFast.Formats.Benchmarks;

namespace GgaFast.Tests.Experiments;

public class TuneTests
{
    /// <summary>Debian's packages are for this one, whichever comes first on the path.</summary>
    private const string Python = "/usr/bin/python3";

    [SkippableFact]
    public void The_tuner_finds_a_setting_that_the_solver_takes_and_goes_on_from_its_study()
    {
        Skip.IfNot(
            File.Exists(Python) && Tool.Spawn([Python, "-c", "import optuna"]).Code == 0,
            "Optuna is not installed."
        );
        using var scratch = new Scratch();
        string day = scratch.Write("day.txt", Generator.Write(100, 1, Spread.Mixed, RouteLength.Short));
        string solver = string.Join(' ', Tool.Command.Select(word => $"'{word}'"));
        Outcome Tune(string trials, string generations) =>
            Tool.Spawn([
                Python,
                Path.Combine(Files.Root, "tools", "tune"),
                scratch.Folder,
                .. (string[])
                    ["--ggafast", solver, "--only", "savings.neighbours", "--only", "greedy.c*", "--trials", trials],
                .. (string[])["--study", scratch["study.db"], "--", "--generations", generations],
            ]);

        Assert.Equal("", Tune(trials: "1", generations: "0").Success.Trim());
        Outcome resumed = Tune(trials: "5", generations: "0");
        Assert.Contains("The best of 6 trials costs -", resumed.Error);

        double Cost(params string[] flags) =>
            double.Parse(Tool.Run(["solve", day, "--generations", "0", .. flags]).Success.Split(' ')[^1], null);
        Assert.True(Cost(resumed.Success.Trim().Split(' ')) < Cost());
        Assert.Contains("is the study of another campaign", Tune(trials: "1", generations: "1").Error);
    }
}
