using System.Text.Json.Nodes;
using GgaFast.Formats;

namespace GgaFast.Tests.Formats.Reading;

public sealed class BalanceOptionTests : IDisposable
{
    /// <summary>
    /// One van would serve all for 100, but it holds only three. At 60 an hour, the routes to the east and the west take 80 and 20.
    /// </summary>
    private const string Day = "id,x,y,demand,due\ndepot,0,0,,18:00\na,10,0,1,\nb,20,0,1,\nc,40,0,1,\nd,-10,0,1,\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void The_plan_tells_how_even_it_is()
    {
        JsonNode balance = JsonNode.Parse(Solve("--balance", "Stops = 0", "--format", "json").Success)!["balance"]![0]!;
        Assert.Equal("""{"measure":"stops","spread":0,"least":2,"most":2,"met":true}""", balance.ToJsonString());
    }

    [Fact]
    public void A_spread_that_is_missed_is_a_warning_in_the_units_of_the_table_from_solve_and_from_verify()
    {
        const string Warning = "warning: the balance of duration is not met: the routes have from 60 min to 80 min";
        Outcome solved = Solve("--balance", "duration=5");
        Assert.Contains(Warning, solved.Error);

        string plan = scratch.Write("plan.sol", solved.Success);
        Outcome verified = Tool.Run(
            "verify",
            scratch["day.csv"],
            plan,
            "--speed",
            "60",
            "--capacity",
            "3",
            "--balance",
            "duration=5"
        );
        Assert.Equal((0, true), (verified.Code, verified.Error.Contains(Warning, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("--balance time=5", "--balance takes duration, stops, distance or load")]
    [InlineData("--balance stops=-1", "not 'stops=-1'")]
    [InlineData("--balance stops", "not 'stops'")]
    [InlineData("--balance stops=1 --balance stops=2", "gives stops twice")]
    [InlineData("--balance stops=1 --algorithm paper", "cannot honour balance")]
    public void What_cannot_be_honoured_is_refused(string flags, string cause) =>
        Assert.Contains(cause, Solve(flags.Split(' ')).Refusal);

    [Fact]
    public void Loads_that_do_not_exist_cannot_be_balanced() =>
        Assert.Contains(
            "the stops have none",
            Files.Refusal("id,x,y\ndepot,0,0\na,1,1\n", new() { Balances = [new(BalanceMeasure.Load, 1)] })
        );

    [Fact]
    public void A_duration_is_in_the_unit_of_the_plain_times()
    {
        var options = new ReadOptions
        {
            Speed = 60,
            Capacity = [3],
            TimeUnit = TimeUnit.Hours,
            Balances = [new(BalanceMeasure.Duration, 1.5)],
        };
        Assert.Equal(90, Files.Read(Day, options).Problem.Balances[0].Spread);
    }

    [Fact]
    public void The_option_replaces_only_its_own_measure_of_a_JSON_problem()
    {
        const string Json = """
            {"format":"ggafast-problem","version":1,"locations":[{"id":"depot","x":0,"y":0}],"customers":[],
             "vehicleTypes":[{"id":"van"}],"balance":{"stops":2,"duration":30}}
            """;
        Problem problem = Files.Read(Json, new() { Balances = [new(BalanceMeasure.Stops, 1)] }).Problem;
        Assert.Equal([new(BalanceMeasure.Duration, 30), new(BalanceMeasure.Stops, 1)], problem.Balances);
    }

    [Fact]
    public void A_suggestion_says_if_it_breaks_the_balance()
    {
        string plan = scratch.Write("plan.csv", "route,id\n1,a\n1,b\n2,d\n");
        string[] flags =
        [
            "--speed",
            "60",
            "--capacity",
            "3",
            "--vehicles",
            "2",
            "--balance",
            "stops=1",
            "--format",
            "json",
        ];
        JsonNode answer = JsonNode.Parse(Tool.Run(["suggest", scratch.Write("day.csv", Day), plan, .. flags]).Success)!;
        Assert.Equal([false, true], answer[0]!["places"]!.AsArray().Select(place => (bool)place!["balanced"]!));
    }

    public void Dispose() => scratch.Dispose();

    private Outcome Solve(params string[] flags) =>
        Tool.Run([
            "solve",
            scratch.Write("day.csv", Day),
            "--speed",
            "60",
            "--capacity",
            "3",
            "--generations",
            "5",
            .. flags,
        ]);
}
