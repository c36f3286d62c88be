using System.Text.RegularExpressions;
using GgaFast.Formats;

namespace GgaFast.Tests.Samples;

/// <summary>The samples run in a program that sees only the public surface, and the docs show their very code.</summary>
public class LibrarySampleTests
{
    [SkippableTheory]
    [InlineData("code", "2 vehicles drive 30")]
    [InlineData("table", "0 of 90 stops are left out")]
    [InlineData("memory", "Optimum: Route #1")]
    [InlineData("checkpoint", "ten more generations gain: True")]
    [InlineData("gpu", "14 on ")]
    public void A_sample_prints_its_result(string name, string expected)
    {
        using var scratch = new Scratch();
        Assert.StartsWith(expected, Tool.Spawn(Command(name, scratch)).Success, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Two_ranks_of_the_MPI_sample_give_the_plan_of_two_islands()
    {
        using var scratch = new Scratch();
        string[] rank = Command("mpi", scratch);
        double cost = Solver
            .Solve(ProblemFile.Read(Files.Sample("mixed-1000.txt")).Problem, new() { Generations = 3, Islands = 2 })
            .Cost;
        Assert.Equal($"2 ranks found a plan of cost {cost}\n", Tool.Launch(rank, rank).Success);
    }

    [Theory]
    [InlineData("README.md", 1)]
    [InlineData("docs/library.md", 6)]
    public void Each_block_of_code_in_the_docs_is_the_body_of_a_sample(string page, int count)
    {
        string source = File.ReadAllText(Files.Sample("library/Program.cs"));
        string[] bodies =
        [
            .. Regex
                .Matches(source, @"(?ms)^static void \w+\(\)\n\{\n(.*?)^\}")
                .Select(body => Regex.Replace(body.Groups[1].Value, "(?m)^    ", "")),
        ];
        MatchCollection blocks = Regex.Matches(
            File.ReadAllText(Path.Combine(Files.Root, page)),
            "(?s)```csharp\n(?:using GgaFast;\n\n)?(.*?)```"
        );
        Assert.Equal(count, blocks.Count);
        Assert.All(blocks, block => Assert.Contains(block.Groups[1].Value, bodies));
    }

    [Fact]
    public void The_sample_day_is_planned_whole()
    {
        Outcome outcome = Tool.Run(
            "solve",
            Files.Sample("stops.csv"),
            "--fleet",
            Files.Sample("fleet.csv"),
            "--speed",
            "25",
            "--generations",
            "5"
        );
        Assert.Contains("feasible: ", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(0, outcome.Code);
    }

    /// <summary>A sample reads from the folder "samples" and writes beside it.</summary>
    private static string[] Command(string name, Scratch scratch)
    {
        Directory.CreateSymbolicLink(scratch["samples"], Files.Sample(""));
        return [Tool.Need("env"), "-C", scratch.Folder, .. Tool.Built("GgaFast.Samples"), name];
    }
}
