using System.Text;
using GgaFast.Description;
using GgaFast.Formats;
using GgaFast.Formats.Reading;

namespace GgaFast.Tests.Formats.Tables;

public class TableTests
{
    public const string Day =
        "id,name,lat,lon,demand,ready,due,service\n007,Depot,52.5,13.4,0,08:00,18:00,0\n"
        + "A1,Café Süd,52.51,13.425,2.5,09:00,13:30,10\nB2,Kiosk,52.49,13.38,4,,,5\n";

    private static readonly ReadOptions Vans = new() { Capacity = [10], Speed = 30 };

    [Fact]
    public void Columns_and_units_are_understood_and_reported()
    {
        ParsedProblem file = Files.Read(Day.Replace("service\n", "service,phone\n"), Vans);
        Customer cafe = file.Problem.Customers[0];
        Assert.Equal(
            ("A1", "Café Süd", 2.5, new TimeWindow(540, 810), 10),
            (cafe.Id, cafe.Name, cafe.Demand[0], cafe.Window, cafe.ServiceTime)
        );
        Assert.Equal(
            (TimeWindow.Always, new TimeWindow(480, 1080), "007"),
            (file.Problem.Customers[1].Window, file.Problem.VehicleTypes[0].Shift, file.DepotIds[0])
        );
        Assert.Equal(2.025, file.Problem.Travel.Distance(0, 1), 0.001);
        Assert.Equal(4.05, file.Problem.Travel.Duration(0, 1), 0.002);
        Assert.DoesNotContain(file.Notes, note => note.Contains("phone", StringComparison.Ordinal));
    }

    [Fact]
    public void However_it_was_saved_it_is_the_same_day()
    {
        static string Dated(string date) => System.Text.RegularExpressions.Regex.Replace(Day, @"\d\d:\d\d", date);
        string[] forms =
        [
            Day.Replace(',', '\t'),
            Day.Replace(',', '|'),
            Day.Replace(',', ';').Replace('.', ','),
            Day.Replace('\n', '\r'),
            "sep=,\nMonday,,\n,,\n" + Day.Replace("\n", "\r\n\r\n"),
            Day.Replace(",", " , "),
            Day.Replace("2.5,09", "\"2,5\",09"),
            Day.Replace("13:30", "1:30 PM").Replace("09:00", "9:00:00"),
            Dated("2027-03-04T$0:00"),
            Dated("04.03.2027 $0"),
            Dated("3/24/27 $0"),
            Dated("2027-03-04 $0+01:00"),
            Day.Replace("service", "Service (s)").Replace(",10\n", ",600\n").Replace(",5\n", ",0:05\n"),
            Day.Replace("ready,due", "Time window")
                .Replace("08:00,", "08:00-")
                .Replace("09:00,", "09:00 - ")
                .Replace(",,,", ",,"),
            Day.Replace(
                "id,name,lat,lon,demand,ready,due",
                "STOP ID,Customer Name,Latitude,LNG,Weight (kg),Earliest,Latest"
            ),
            string.Join(
                '\n',
                Day.Split('\n').Select(line => string.Join(',', line.Split(',').AsEnumerable().Reverse()))
            ),
        ];
        byte[][] files =
        [
            .. forms.Select(Encoding.UTF8.GetBytes),
            Encoding.Latin1.GetBytes(Day),
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Day)],
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Day)],
            Workbooks.Of(Day),
        ];
        Assert.All(files, bytes =>
        {
            Problem problem = Files.Read(bytes, Vans).Problem;
            Assert.Equal(
                (Fingerprint.Of(Files.Read(Day, Vans).Problem), "Café Süd"),
                (Fingerprint.Of(problem), problem.Customers[0].Name)
            );
        });
    }

    [Theory]
    [InlineData("2.5,09", "NaN,09", "day, row 3, column 'demand': 'NaN' is not a number")]
    [InlineData("2.5,09", "-1,09", "day, row 3, column 'demand': the demand is negative")]
    [InlineData("B2", "A1", "day, row 4, column 'id': the id 'A1' is repeated; it is also in row 3")]
    [InlineData("13:30", "08:30", "day, row 3, column 'due': the window ends at 08:30, before it starts at 09:00")]
    [InlineData("52.49,13.38", "13.38,52.49", "day, row 4: latitude 13.38 and longitude 52.49 seem to be swapped")]
    [InlineData("52.49,13.38", "113.38,52.49", "they seem to be swapped")]
    [InlineData("09:00", "01/02/2027 09:00", "give --date-order")]
    [InlineData("09:00", "9", "day, row 3, column 'ready': '9' has no time of day")]
    [InlineData("2.5,09", "2,5,09", "day, row 3: it has 9 cells, and the header has 8")]
    [InlineData("service\n", "vehicle\n", "the fleet has no vehicle '10'")]
    [InlineData("service\n", "latest\n", "both look like the end of the window")]
    public void A_fault_is_named_with_its_row(string good, string bad, string message) =>
        Assert.Contains(message, Files.Refusal(Day.Replace(good, bad), Vans), StringComparison.Ordinal);

    [Fact]
    public void A_lone_comma_before_three_digits_is_never_guessed()
    {
        const string Text = "x;y;demand\n0;0;0\n1;1;1,250\n";
        Assert.Contains("give --decimal", Files.Refusal(Text, Vans), StringComparison.Ordinal);
        double Demand(string text, char? mark) =>
            Files.Read(text, Vans with { DecimalMark = mark }).Problem.Customers[0].Demand[0];
        Assert.Equal(
            [1.25, 1250, 1.25, 1250],
            new[]
            {
                Demand(Text, ','),
                Demand(Text, '.'),
                Demand(Text + "2;2;0,5", null),
                Demand(Text + "2;2;0.5", null),
            }
        );
    }

    [Theory]
    [InlineData(
        """{"code":"Ok","durations":[[0,60,null],[120,0,30],[90,45,0]],"distances":[[0,1,null],[2,0,3],[4,5,0]]}""",
        null
    )]
    [InlineData("0,60,\n120,0,30\n90,45,0", "0;1;inf\n2;0;3\n4;5;0")]
    [InlineData(",B2,007,A1\nA1,30,120,0\nB2,0,90,45\n007,-,0,60", "007,A1,B2\n0,1,null\n2,0,3\n4,5,0")]
    [InlineData(
        "from,to,duration (min),distance\n007,A1,1,1\n007,B2,,\nA1,007,2,2\nA1,B2,0.5,3\nB2,007,1.5,4\nB2,A1,0.75,5",
        null
    )]
    public void Every_form_of_matrix_is_read(string first, string? second)
    {
        using var scratch = new Scratch();
        string[] paths =
        [
            .. new[] { first, second }.OfType<string>().Select((text, index) => scratch.Write($"matrix{index}", text)),
        ];
        Travel travel = Files.Read(Day, new() { Capacity = [10], Matrices = paths }).Problem.Travel;
        const double None = double.PositiveInfinity;
        Assert.Equal(
            [(0, 0), (1, 1), (None, None), (2, 2), (0, 0), (3, 0.5), (4, 1.5), (5, 0.75), (0, 0)],
            Enumerable
                .Range(0, 9)
                .Select(entry => (travel.Distance(entry / 3, entry % 3), travel.Duration(entry / 3, entry % 3)))
        );
    }

    [Theory]
    [InlineData("0,1\n1,0", "the matrix has 2 rows, and the table has 3 places")]
    [InlineData("0,1,1,1\n1,0,1,1\n1,1,0,1", "row 1: the matrix is larger")]
    [InlineData("0,1,1\n1,0\n1,1,0", "row 2: it has 2 entries")]
    [InlineData("0,1,1\n1,0,-4\n1,1,0", "row 2, column 3: -4 is negative")]
    [InlineData("""{"durations":[[0,1,1],[1,0],[1,1,0]]}""", "durations[1]: the row has 2 entries")]
    public void A_wrong_matrix_is_refused(string text, string message)
    {
        using var scratch = new Scratch();
        Assert.Contains(
            message,
            Files.Refusal(Day, new() { Capacity = [10], Matrices = [scratch.Write("matrix", text)] }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_fleet_table_gives_every_rule()
    {
        using var scratch = new Scratch();
        string fleet = scratch.Write(
            "fleet.csv",
            "type,count,max volume,max weight,start,end,shift,fixed cost,cost per km,skills,max duration,max "
                + "distance\nbike,2,1,40,N,none,09:00-15:00,5,0.1,COLD;lift,4:00,30\nvan,1,9,900,S,N,,50,1,,,\n"
        );
        Problem problem = Files
            .Read(
                "id,x,y,weight,volume,ready,due,skills,prize\nN,0,9,,,07:00,20:00,,\nS,0,0,,,08:00,,,\na,1,1,30,0.5,,,cold,12\n",
                new() { Speed = 20, Fleet = fleet }
            )
            .Problem;
        VehicleType[] expected =
        [
            new("bike")
            {
                Count = 2,
                Capacity = [40, 1],
                Start = 0,
                End = null,
                Shift = new(540, 900),
                FixedCost = 5,
                CostPerDistance = 0.1,
                Skills = ["cold", "lift"],
                MaxDuration = 240,
                MaxDistance = 30,
            },
            new("van")
            {
                Count = 1,
                Capacity = [900, 9],
                Start = 1,
                End = 0,
                Shift = new(480, 1200),
                FixedCost = 50,
            },
        ];
        Assert.Equal(
            Fingerprint.Of(
                new(
                    problem.Travel,
                    [
                        new("a", 2)
                        {
                            Demand = [30, 0.5],
                            Skills = ["cold"],
                            Prize = 12,
                        },
                    ],
                    expected
                )
            ),
            Fingerprint.Of(problem)
        );
    }

    [Theory]
    [InlineData("as of Monday")]
    [InlineData("Total,2,10")]
    public void A_note_under_the_fleet_is_no_vehicle(string row)
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "row 3: ",
            Files.Refusal(
                Day,
                new() { Speed = 30, Fleet = scratch.Write("fleet.csv", $"type,count,capacity\nvan,2,10\n{row}\n") }
            ),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("#N/A", "cell E3 holds the error #N/A")]
    [InlineData("=5/2", "cell E3 holds the error #FORMULA WITHOUT A SAVED RESULT")]
    public void A_cell_of_a_workbook_that_has_no_value_is_not_taken_for_empty(string cell, string message) =>
        Assert.Contains(
            $"row 3, column 'demand': {message}",
            Assert
                .Throws<InputException>(() => Files.Read(Workbooks.Of(Day.Replace("2.5,09", $"{cell},09")), Vans))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_workbook_is_read_as_it_looks_and_may_also_hold_the_fleet()
    {
        using var scratch = new Scratch();
        (string, string) fleet = ("Fleet", "type,capacity\nvan,10"),
            stops = ("Stops", Day.Replace("2.5,09", "=5/2>2.5,09")),
            hidden = ("hidden", Day.Replace("A1", "old"));
        foreach (
            byte[] book in new[]
            {
                Workbooks.Of([hidden, fleet, stops]),
                Workbooks.Of([stops, ("Fleet", "type,count,capacity\nvan,1,10")]),
            }
        )
        {
            File.WriteAllBytes(scratch["book"], book);
            Problem problem = Files.Read(book, new() { Speed = 30, Fleet = scratch["book"] }).Problem;
            Assert.Equal(
                ("A1", 2.5, "van"),
                (problem.Customers[0].Id, problem.Customers[0].Demand[0], problem.VehicleTypes[0].Id)
            );
        }

        byte[] merged = Workbooks.Of(Day, "<mergeCells><mergeCell ref='F3:F4'/><mergeCell ref='G3:G4'/></mergeCells>");
        Assert.Equal(new(540, 810), Files.Read(merged, Vans).Problem.Customers[1].Window);
    }

    [Fact]
    public void Too_many_stops_and_a_workbook_that_unpacks_to_a_huge_size_are_refused()
    {
        Assert.Contains(
            "more than 50000 stops",
            Files.Refusal("x,y\n" + string.Concat(Enumerable.Repeat("1,2\n", 60_000))),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "unpacks to more than",
            Assert.Throws<InputException>(() => Files.Read(Workbooks.Of(Day, new string(' ', 60 << 20)))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_cell_may_be_padded_with_NULs() =>
        Assert.Equal("a", Assert.Single(Files.Read("id,x,y\ndepot,0,0\na\0\0,3,4\n").Problem.Customers).Id);
}
