using System.Text.Json.Nodes;

namespace GgaFast.Tests.Formats.Plans;

public class DayPlanTests
{
    private static readonly string[] Day = [Files.Sample("day/stops.csv"), "--fleet", Files.Sample("day/fleet.csv")];

    [Fact]
    public void Each_format_keeps_the_reloads_and_verifies_at_one_cost()
    {
        using var scratch = new Scratch();
        string[] files = [scratch["plan.json"], scratch["plan.csv"], scratch["plan.sol"]];
        Outcome solved = Tool.Run([
            "solve",
            .. Day,
            "--generations",
            "2",
            .. files.SelectMany(file => new[] { "--output", file }),
        ]);
        Assert.Equal(0, solved.Code);
        Assert.Contains("reload", File.ReadAllText(files[1]), StringComparison.Ordinal);
        Assert.NotEmpty(JsonNode.Parse(File.ReadAllText(files[0]))!["routes"]![0]!["pauses"]!.AsArray());
        Assert.Single(files.Select(file => Tool.Run(["verify", Day[0], file, .. Day[1..]]).Success).Distinct());
    }

    [Fact]
    public void A_device_hands_the_day_to_the_CPU_and_says_so()
    {
        Outcome onDevice = Tool.Run(["solve", .. Day, "--generations", "1", "--backend", "emulator"]);
        Assert.Contains(
            "the device cannot plan soft windows, so the CPU does",
            onDevice.Error,
            StringComparison.Ordinal
        );
        Assert.Equal(0, onDevice.Code);
    }
}
