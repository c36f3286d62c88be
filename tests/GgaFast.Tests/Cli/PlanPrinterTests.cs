using GgaFast.Cli.Output;
using GgaFast.Formats;

namespace GgaFast.Tests.Cli;

public class PlanPrinterTests
{
    private const string TwoStopsEastAndWest = """
        two
        VEHICLE
        NUMBER CAPACITY
        2 10
        CUSTOMER
        CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
        0 5 0 0 0 100 0
        1 8 0 1 0 100 0
        2 1 0 1 0 100 0
        """;

    [Theory]
    [InlineData(Objective.Distance, "Route #1: 1\nRoute #2: 2\nCost 14\n")]
    [InlineData(Objective.Fleet, "Route #1: 1\nRoute #2: 2\nCost 14\nRoute #1: 1 2\nCost 14\n")]
    public void A_plan_that_ties_with_the_last_is_not_printed(Objective objective, string expected)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["two.txt"], TwoStopsEastAndWest);
        var file = ProblemFile.Read(scratch["two.txt"]);
        Plan[] plans = [new([new([0]), new([1])]), new([new([0, 1])]), new([new([1, 0])])];
        using var output = new StringWriter();

        var printer = new PlanPrinter(output, objective);
        foreach (Plan plan in plans)
            printer.Print(new(file.Parsed, Verifier.Verify(file.Problem, plan)), PlanFormat.Sol);
        Assert.Equal(expected, output.ToString());
    }
}
