namespace GgaFast.Tests.Cli;

public class InspectTests
{
    [Fact]
    public void It_shows_columns_depot_load_and_windows()
    {
        using var scratch = new Scratch();
        string day = scratch.Write(
            "day",
            Tables.With("Gewicht (kg),window,[note]", "70,08:00-09:00,[red]", "60,10:00-16:30")
        );
        string shown = Tool.Run("inspect", day, "--capacity", "weight=100", "--vehicles", "1", "--speed", "30").Success;
        Assert.Matches(@"Gewicht \(kg\)\W+demand\W+kg\W+60", shown);
        Assert.Matches(@"\[note\]\W+carried as text\W+\[red\]", shown);
        Assert.Contains("depot: 'depot'", shown, StringComparison.Ordinal);
        Assert.Contains("130 in all, and the fleet holds only 100", shown, StringComparison.Ordinal);
        Assert.Contains("2 stops have one, from 08:00:00 to 16:30:00", shown, StringComparison.Ordinal);
    }

    [Fact]
    public void It_shows_each_doubt_and_exits_as_solve_would()
    {
        using var scratch = new Scratch();
        string day = scratch.Write("day", Tables.With("weight,alku,loppu", "7,08:00,09:00", "6,10:00,16:30"));
        Outcome outcome = Tool.Run("inspect", day);
        Assert.Equal((2, Tool.Run("solve", day).Refusal), (outcome.Code, outcome.Error.Trim()));
        Assert.Equal(2, outcome.Out.Split('\n').Count(line => line.StartsWith("doubt: ", StringComparison.Ordinal)));
    }
}
