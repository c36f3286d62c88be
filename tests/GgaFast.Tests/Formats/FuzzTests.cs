using System.Text;
using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Statistics;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;
using GgaFast.Tests.Formats.Benchmarks;
using GgaFast.Tests.Formats.Json;
using GgaFast.Tests.Formats.Tables;

namespace GgaFast.Tests.Formats;

/// <summary>Damaged files are read or refused in one line; any other exception fails the test.</summary>
public class FuzzTests
{
    private static readonly string[] Splinters =
    [
        "-",
        "-1",
        "0",
        "1e999",
        "99999999999",
        "NaN",
        "\n",
        ",",
        ";",
        "\"",
        ":",
        "[",
        "]",
        "{}",
        "[]",
        "null",
        ".",
        " ",
        "\\ud800",
        "é",
        "#",
        "_SECTION\n",
        "2027-13-40 ",
    ];

    [Theory]
    [InlineData(BenchmarkFormatTests.Solomon)]
    [InlineData(BenchmarkFormatTests.Vrplib)]
    [InlineData(
        "DIMENSION: 3\nVEHICLES: 2\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\nCAPACITY_SECTION\n"
            + "1 5\n2 6\nVEHICLES_DEPOT_SECTION\n1 1\n2 1\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2\n2 2 3\n"
    )]
    [InlineData(TableTests.Day)]
    [InlineData(JsonTests.Vroom)]
    [InlineData("problem-v1.json")]
    [InlineData("problem-v1-day.json")]
    [InlineData(PairsReaderTests.LiLim)]
    [InlineData(VroomRequestTests.Day)]
    [InlineData("workbook")]
    public void Problems_survive(string text) =>
        Fuzz(text == "workbook" ? Workbooks.Of(TableTests.Day) : Bytes(text), bytes =>
        {
            ParsedProblem file = Files.Read(
                bytes,
                text is TableTests.Day or "workbook" ? new() { Capacity = [9], Speed = 30 } : new()
            );
            var answer = new VerifiedPlan(file, Solver.Solve(file.Problem, new() { Generations = 0, Threads = 1 }));
            Assert.All(new[] { PlanFormat.Sol, PlanFormat.Json, PlanFormat.Csv }, format =>
                Assert.NotEmpty(PlanFormats.Render(format, answer))
            );
        });

    [Theory]
    [InlineData("plan-v1.sol")]
    [InlineData("plan-v1.json")]
    [InlineData("plan-v1.csv")]
    public void Plans_survive(string name)
    {
        var file = Files.Open(Files.Fixture("problem-v1.json"));
        Fuzz(Bytes(name), bytes =>
            file.Verify(PlanReader.Read(Source.Of("plan", bytes), file, lenient: bytes.Length % 2 == 0))
        );
    }

    [Theory]
    [InlineData("--matrix", ",007,A1,B2\n007,0,60,-\nA1,120,0,30\nB2,90,45,0")]
    [InlineData("--matrix", """{"code":"Ok","durations":[[0,60,null],[120,0,30],[90,45,0]]}""")]
    [InlineData("--fleet", "type,count,capacity,depot,shift,max duration\nbike,2,5,007,09:00-15:00,4:00\n")]
    public void Companions_survive(string option, string text)
    {
        using var scratch = new Scratch();
        Fuzz(Bytes(text), bytes =>
        {
            File.WriteAllBytes(scratch["file"], bytes);
            Files.Read(
                TableTests.Day,
                option == "--fleet"
                    ? new() { Speed = 30, Fleet = scratch["file"] }
                    : new() { Capacity = [9], Matrices = [scratch["file"]] }
            );
        });
    }

    [Theory]
    [InlineData("campaign-v1.csv")]
    [InlineData("instance,a,b,c\np,1,2,3\nq,2.5,-,1\n")]
    public void Results_survive(string text) =>
        Fuzz(Bytes(text), bytes => new Comparison(ResultFiles.Read([Source.Of("results", bytes)])).Html());

    [Fact]
    public void Best_known_values_survive() =>
        Fuzz(Bytes("instance,vehicles,cost,rounding\nsets/a,10,828.94,exact\nb,,12,nearest\n"), bytes =>
            new BestKnownTable(Source.Of("known", bytes)).Find("a")
        );

    private static byte[] Bytes(string text) =>
        text.Contains("-v1", StringComparison.Ordinal)
            ? File.ReadAllBytes(Files.Fixture(text))
            : Encoding.UTF8.GetBytes(text);

    /// <summary>Puts a random byte, a splinter or nothing in place of a few bytes, or now and then of many.</summary>
    private static byte[] Damaged(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1);
        int end = Math.Min(bytes.Length, start + random.Next(random.Next(6) == 0 ? 200 : 3));
        byte[] patch = random.Next(5) switch
        {
            0 => [(byte)random.Next(256)],
            1 => [],
            _ => Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
        };
        return [.. bytes[..start], .. patch, .. bytes[end..]];
    }

    private static void Fuzz(byte[] original, Action<byte[]> read)
    {
        read(original);
        int refused = 0;
        Problems.ForSeeds(600, seed =>
        {
            var random = new Random(seed);
            byte[] bytes = original;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                bytes = Damaged(bytes, random);

            try
            {
                read(bytes);
            }
            catch (InputException refusal)
            {
                refused++;
                Assert.DoesNotContain('\n', refusal.Message);
            }
        });
        Assert.InRange(refused, 1, 599);
    }
}
