using System.Text.Json.Nodes;
using CsCheck;
using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class ColumnAccountTests
{
    private const string Stops =
        "id,x,y,weight,window,service\ndepot,0,0\na,30,0,5,08:00-12:00,5\nb,0,40,6,09:00-13:00,5\n";

    /// <summary>Headers that no list knows, with the cells of two rows.</summary>
    private static readonly (string Header, string First, string Second)[] Foreign =
    [
        ("alku", "08:07", "09:13"),
        ("loppu", "16:07", "17:13"),
        ("aukiolo", "14:00-15:00", "15:00-16:00"),
        ("kesto", "00:40:00", "00:15:00"),
        ("odotus", "10 min", "5 min"),
        ("laatikot", "3", "12"),
        ("hinta €", "19.90", "250"),
        ("kylmä", "yes", "no"),
        ("kiire", "urgent", "low"),
        ("tila", "open", "cancelled"),
    ];

    [Theory]
    [InlineData("noudettavissa", "07:12", "09:47", "clock times", "release")]
    [InlineData("kesto", "00:40:00", "00:15:00", "durations", "setup")]
    [InlineData("laatikot", "3", "12", "amounts", "demand")]
    [InlineData("price", "19.90", "250", "prices", "prize")]
    [InlineData("kylmä", "Sim", "Não", "yes and no", "skills")]
    [InlineData("nouto n", "52.50123", "52.49771", "coordinates", "pickup lat")]
    [InlineData("kiire", "urgent", "low", "ranks", "priority")]
    [InlineData("tila", "open", "cancelled", "states", "status")]
    public void An_unread_column_that_looks_like_a_rule_has_a_warning_of_its_own(
        string header,
        string first,
        string second,
        string sight,
        string meaning
    )
    {
        string table = With($"window,service,{header}", $"08:00-12:00,5,{first}", $"09:00-13:00,5,{second}");
        string warning = Assert.Single(Files.Read(table, Driven).Warnings());
        Assert.Contains($"'{header}' holds {sight}", warning);
        Assert.Equal([$"{header}={meaning}"], FirstAdvice(warning));
        Assert.Contains($"'{header}' holds {sight}", Files.Refusal(table, Driven with { Strict = true }));

        ReadOptions asText = Driven.Naming($"{header}=text") with { Strict = true };
        Assert.Equal(first, Files.Read(table, asText).Problem.Customers[0].Fields[header]);
        Assert.Empty(Files.Read(table, asText.Naming($"{header}=ignore")).Problem.Customers[0].Fields);
    }

    [Theory]
    [InlineData("Phone", "07700 900123", "07700 900456")]
    [InlineData("puhelin", "0401234567", "+358 40 765")]
    [InlineData("postinumero", "33101", "20541")]
    [InlineData("Notes", "Gate code 4411", "")]
    [InlineData("Invoice no", "881", "907")]
    [InlineData("created_at", "2027-01-04 09:00", "2027-01-05 09:13")]
    [InlineData("Address", "1 Mill Lane", "9 Long Acre")]
    public void Text_is_carried_as_written_and_passes_strict(string header, string first, string second) =>
        Assert.Equal(
            first,
            Files.Read(With(header, first, second), Driven with { Strict = true }).Problem.Customers[0].Fields[header]
        );

    [Fact]
    public void Carried_text_reaches_every_output_and_stays_text()
    {
        using var scratch = new Scratch();
        string day = scratch.Write("day.csv", "id,x,y,Note,Note,reason\ndepot,0,0,yard\na,3,4,=1+1,<b>,gift\n");
        string fleet = scratch.Write("fleet.csv", "type,count,Plate\nvan,1,AB 12\n");
        string[] outputs = ["p.csv", "p.geojson", "p.html"];
        string json = Tool.Run([
            "solve",
            day,
            "--fleet",
            fleet,
            "--format",
            "json",
            .. outputs.SelectMany(name => new[] { "--output", scratch[name] }),
        ]).Success;

        JsonNode route = JsonNode.Parse(json)!["routes"]![0]!;
        Assert.Equal(
            ("<b>", "AB 12"),
            ((string)route["stops"]![0]!["fields"]!["Note (#5)"]!, (string)route["fields"]!["Plate"]!)
        );
        string[] lines = File.ReadAllLines(scratch["p.csv"]);
        Assert.EndsWith(",Note,Note (#5),reason (stops),Plate", lines[0]);
        Assert.EndsWith(",yard,,,AB 12", lines[1]);
        Assert.EndsWith(",'=1+1,<b>,gift,AB 12", lines[2]);
        Assert.All(outputs[1..], name => Assert.Contains("gift", File.ReadAllText(scratch[name])));
        Assert.Contains("cost 10,", Tool.Run("verify", day, scratch["p.csv"], "--fleet", fleet).Success);
    }

    [Fact]
    public void Inspect_says_what_has_become_of_each_column()
    {
        using var scratch = new Scratch();
        string day = scratch.Write("day", With("note,laatikot,old", "ring,3,x", "knock,4,y"));
        Assert.Matches(
            @"(?s)note\W+carried as text.*laatikot\W+not read; see the warning.*old\W+ignored",
            Tool.Run("inspect", day, "--column", "old=ignore").Success
        );
    }

    [Fact]
    public void A_column_can_be_addressed_in_one_table()
    {
        Problem problem = WithFleet(
            With("n", "3", "4"),
            "type,capacity,n\nvan,10,2\n",
            Driven.Naming("stops:n=demand", "fleet:n=count")
        ).Problem;
        Assert.Equal((3, 2), (problem.Customers[0].Demand[0], problem.VehicleTypes[0].Count));
    }

    [Fact]
    public void Following_the_advice_ends_in_a_table_that_passes_strict() =>
        Gen.Select(Gen.Shuffle(Foreign, 0, 4), Gen.Shuffle(Foreign, 0, 3), Gen.Bool)
            .Sample(
                (ofStops, ofFleet, takesFirst) =>
                {
                    string stops = Widened(Stops, ofStops, firstRow: 2);
                    string fleet = Widened("type,capacity\nvan,100\ncar,50\n", ofFleet, firstRow: 1);
                    Dictionary<string, string> given = [];
                    HashSet<string> seen = [];
                    while (
                        Record.Exception(() => WithFleet(stops, fleet, Driven with { Strict = true, Columns = given }))
                            is { } refusal
                    )
                    {
                        Assert.True(seen.Add(refusal.Message), $"The advice loops: {refusal.Message}");
                        string first = refusal.Message.Split(". Also, ")[0];
                        string[] advice = FirstAdvice(
                            takesFirst
                                ? first
                                : first[Math.Max(0, first.LastIndexOf("--column", StringComparison.Ordinal))..]
                        );
                        Assert.True(advice.Length > 0, $"There is no advice: {refusal.Message}");
                        foreach (string[] parts in advice.Select(option => option.Split('=')))
                            given[parts[0]] = parts[1];
                    }
                },
                seed: "0000000000001",
                iter: 300,
                threads: 1
            );

    private static string Widened(string table, (string Header, string First, string Second)[] columns, int firstRow)
    {
        string[] lines = table.Split('\n');
        foreach (var (header, first, second) in columns)
        {
            lines[0] += $",{header}";
            lines[firstRow] += $",{first}";
            lines[firstRow + 1] += $",{second}";
        }

        return string.Join('\n', lines);
    }
}
