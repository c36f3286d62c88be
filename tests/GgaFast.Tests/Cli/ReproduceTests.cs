namespace GgaFast.Tests.Cli;

public class ReproduceTests
{
    [Fact]
    public void It_runs_what_it_finds_and_then_has_nothing_left_to_run()
    {
        using var scratch = new Scratch();
        string instance = scratch.Write("c101.txt", Tool.Run("generate", "--customers", "12").Success);
        string[] command =
        [
            "reproduce",
            Path.GetDirectoryName(instance)!,
            "--quick",
            "--output",
            scratch["paper.html"],
        ];

        Outcome first = Tool.Run(command);
        Assert.Contains("run 1 of 1, Table 4, C101", first.Error);
        Assert.Contains("missing, and left out: C102", first.Error);
        Assert.Matches(@"\| C101 +\| +827.3 \| +0.0111 \| +130 \| +1 \|", first.Success);
        string page = File.ReadAllText(scratch["paper.html"]);
        string[] publishedTests = ["0.003843", "0.0004560", "0.007447"];
        Assert.All(publishedTests, p => Assert.Contains(p, page));

        Outcome again = Tool.Run(command);
        Assert.DoesNotContain("run 1", again.Error);
        Assert.Equal(first.Out, again.Success);
    }

    [Fact]
    public void A_folder_without_the_instances_is_refused()
    {
        using var scratch = new Scratch();
        string folder = Path.GetDirectoryName(scratch["paper.html"])!;
        Assert.Contains(
            "none of the paper's instances",
            Tool.Run("reproduce", folder, "--output", scratch["paper.html"]).Refusal
        );
    }
}
