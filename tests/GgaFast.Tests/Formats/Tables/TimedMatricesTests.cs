using GgaFast.Formats;

namespace GgaFast.Tests.Formats.Tables;

public sealed class TimedMatricesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("08:00-08:10", 10)]
    [InlineData("11:00-11:00", 30)]
    public void The_way_takes_the_time_of_its_hour(string window, double minutes)
    {
        Problem problem = Files.Read(Stops(window), Options(("08:00", 600), ("10:00", 1800))).Problem;
        RouteSchedule route = problem.Verify("a").Routes[0];
        Assert.Equal(minutes, route.Visits[0].Arrival - route.Departure, 0.01);
    }

    [Fact]
    public void Two_files_for_one_time_are_refused() =>
        Assert.Contains("two files for 08:00", Files.Refusal(Stops(""), Options(("08:00", 600), ("08:00", 1800))));

    [Fact]
    public void Factors_beside_them_are_refused()
    {
        ReadOptions both = Options(("08:00", 600)) with
        {
            Traffic = scratch.Write("traffic.csv", "from,factor\n07:00,0.5\n"),
        };
        Assert.Contains("give one", Files.Refusal(Stops(""), both));
    }

    private static string Stops(string window) => $"id,window\ndepot,\na,{window}\n";

    private ReadOptions Options(params (string Time, int Seconds)[] matrices) =>
        new() { Matrices = [.. matrices.Select(each => $"{each.Time}={Matrix(each.Seconds)}")] };

    private string Matrix(int seconds) =>
        scratch.Write($"{seconds}.json", $$"""{"durations":[[0,{{seconds}}],[{{seconds}},0]]}""");
}
