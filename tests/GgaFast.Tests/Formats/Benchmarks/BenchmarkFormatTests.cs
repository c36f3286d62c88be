using System.Text;
using GgaFast.Description;
using GgaFast.Formats;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Text;

namespace GgaFast.Tests.Formats.Benchmarks;

public class BenchmarkFormatTests
{
    public const string Solomon =
        "TINY\n\nVEHICLE\nNUMBER CAPACITY\n 2 10\n\nCUSTOMER\n"
        + "CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n0 0 0 0 0 100 0\n1 3 4.5 6 10 50 2\n2 8 1 7 0 60 2\n";

    public const string Vrplib =
        "NAME : tiny\nTYPE : VRPTW\nDIMENSION : 3\nVEHICLES : 2\nCAPACITY : 10\nSERVICE_TIME : 2\n"
        + "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4.5\n3 8 1\n"
        + "DEMAND_SECTION\n1 0\n2 6\n3 7\nTIME_WINDOW_SECTION\n1 0 100\n2 10 50\n3 0 60\nDEPOT_SECTION\n1\n-1\nEOF\n";

    private static readonly ulong Tiny = Fingerprint.Of(
        new(
            Travel.Euclidean([new(0, 0), new(3, 4.5), new(8, 1)]),
            [
                new("1", 1)
                {
                    Demand = [6],
                    Window = new(10, 50),
                    ServiceTime = 2,
                },
                new("2", 2)
                {
                    Demand = [7],
                    Window = new(0, 60),
                    ServiceTime = 2,
                },
            ],
            [
                new("van")
                {
                    Count = 2,
                    Capacity = [10],
                    Shift = new(0, 100),
                },
            ]
        )
    );

    [Theory]
    [InlineData(Solomon)]
    [InlineData(Vrplib)]
    public void However_it_was_saved_it_is_the_same_problem(string text)
    {
        string[] forms =
        [
            text,
            text.ToLowerInvariant(),
            text.Replace("\n", "\r\n"),
            text.Replace('\n', '\r'),
            text.Replace(' ', '\t'),
            text.Replace(' ', ','),
            text.Replace(' ', ';').Replace("4.5", "4,5"),
            text.Replace("4.5", "4,5"),
            "Monday's run\n\n" + text.Replace("\n", " \n\n"),
            text.TrimEnd(),
        ];
        foreach (
            Encoding encoding in new[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
                Encoding.UTF32,
            }
        )
            Assert.All(forms, form =>
                Assert.Equal(
                    Tiny,
                    Fingerprint.Of(Files.Read([.. encoding.GetPreamble(), .. encoding.GetBytes(form)]).Problem)
                )
            );
    }

    [Fact]
    public void Headers_may_be_missing_and_sections_in_any_order()
    {
        Assert.Equal(
            Tiny,
            Fingerprint.Of(
                Files
                    .Read(
                        Solomon[Solomon.IndexOf("0 0 0 0", StringComparison.Ordinal)..],
                        new() { Capacity = [10], Vehicles = 2 }
                    )
                    .Problem
            )
        );
        Assert.Equal(
            Tiny,
            Fingerprint.Of(
                Files
                    .Read(
                        "DEMAND_SECTION\n3 7\n1 0\n2 6\nVEHICLES: 2\nTIME_WINDOW_SECTION\n1 0 100\n2 10 50\n"
                            + "3 0 60\nNODE_COORD_SECTION\n1 0 0\n2 3 4.5\n3 8 1\nCAPACITY 10\nSERVICE_TIME:2"
                    )
                    .Problem
            )
        );
    }

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 3 1 0 4\n5 2 4 0 6 3 5\n6\n0")]
    [InlineData("LOWER_ROW", "1 2 4 3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_ROW", "1 2\n3 4 5 6")]
    [InlineData("LOWER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    public void Every_matrix_layout_is_read(string layout, string weights)
    {
        Travel travel = Files
            .Read(
                $"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}\nEOF"
            )
            .Problem.Travel;
        Assert.Equal(
            [0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0],
            Enumerable.Range(0, 16).Select(entry => travel.Distance(entry / 4, entry % 4))
        );
    }

    [Theory]
    [InlineData(Solomon, "6 10 50", "-6 10 50", "day, line 11: customer 1: the demand is negative (-6)")]
    [InlineData(Solomon, "10 50", "50 10", "day, line 11: customer 1: the window ends at 10, before it starts at 50")]
    [InlineData(Solomon, "4.5", "NaN", "day, line 11: y is 'NaN', which is not a number")]
    [InlineData(Solomon, "2 8 1", "1 8 1", "day, line 12: node 1 is repeated")]
    [InlineData(Solomon, "0 60 2", "0 60", "day, line 12: there are 6 values")]
    [InlineData(Solomon, " 2 10\n", "", "give --capacity")]
    [InlineData(Vrplib, "DIMENSION : 3", "DIMENSION : 2000000000", "day, line 3: there are more than 50000 stops")]
    [InlineData(Vrplib, "3 7\n", "", "day, line 12: DEMAND_SECTION has 2 rows, and 3 are expected")]
    [InlineData(Vrplib, "EOF", "DRAFT_LIMIT_SECTION\n1 0", "DRAFT_LIMIT_SECTION is not supported")]
    [InlineData(Vrplib, "EUC_2D", "MAN_3D", "day, line 7: EDGE_WEIGHT_TYPE 'MAN_3D' is not supported")]
    [InlineData(Vrplib, "TYPE : VRPTW", "TYPE : VRPB", "day, line 2: TYPE 'VRPB' is not supported")]
    public void A_fault_is_named_with_its_line(string text, string good, string bad, string message) =>
        Assert.Contains(message, Files.Refusal(text.Replace(good, bad)), StringComparison.Ordinal);

    [Fact]
    public void Generated_instances_are_feasible() => Problems.ForSeeds(30, seed =>
        {
            Problem problem = Files
                .Read(Generator.Write(seed % 200, seed, (Spread)(seed % 3), (RouteLength)(seed % 2)))
                .Problem;
            Assert.Equal(seed % 200, problem.Customers.Count);
            Assert.True(
                Verifier
                    .Verify(problem, new(Enumerable.Range(0, seed % 200).Select(customer => new Route([customer]))))
                    .Feasible
            );
        });

    [Fact]
    public void The_large_sample_is_what_generate_writes() =>
        Assert.Equal(
            File.ReadAllText(Files.Sample("mixed-1000.txt")),
            Tool.Run("generate", "--customers", "1000", "--seed", "1").Success
        );

    [SkippableTheory]
    [InlineData("C101.25.txt", 25, 191.3)]
    [InlineData("C101_capacity_column.csv", 100, 827.3)]
    [InlineData("C101_kaggle_style.csv", 100, 827.3)]
    [InlineData("E-n13-k4.vrp", 12, 247)]
    [InlineData("R101.50.12.vrptw", 50, 1044)]
    [InlineData("bayg-n29-k4.vrp", 28, 2050)]
    [InlineData("vroom_example_2.json", 2, 5461)]
    public void Files_as_people_keep_them_reach_their_published_cost(string name, int customers, double cost)
    {
        var options = new ReadOptions
        {
            Rounding = name[0] == 'C' ? Rounding.Dimacs : null,
            Capacity = name.Contains("kaggle", StringComparison.Ordinal) ? [200] : null,
        };
        Problem problem = ProblemReader.Read(Source.Open(Files.Shared($"instances/as-saved/{name}")), options).Problem;
        Assert.Equal(
            (customers, cost),
            (problem.Customers.Count, Math.Round(Solver.Solve(problem, new() { Generations = 15 }).Cost, 3))
        );
    }

    [SkippableTheory]
    [InlineData("c101_no_header_floats.txt", "give --capacity")]
    [InlineData("madrid_plantilla_con_coordenadas.csv", ". Also, travel times cannot be worked out")]
    public void The_others_are_refused_for_a_true_reason(string name, string reason) =>
        Assert.Contains(
            reason,
            Tool.Run("solve", Files.Shared($"instances/as-saved/{name}")).Refusal,
            StringComparison.Ordinal
        );
}
