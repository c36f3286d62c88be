using System.Globalization;
using System.Text;
using System.Text.Json;
using GgaFast.Formats;
using GgaFast.Formats.Text;

namespace GgaFast.Tests.Formats.Text;

public class LiftedMatricesTests
{
    private const int Size = LiftedMatrices.LeastSize;

    [Fact]
    public void A_lifted_matrix_has_the_entries_that_the_general_parser_gives() => Problems.ForSeeds(12, seed =>
        {
            var random = new Random(seed);
            string comma = random.GetItems([",", ", ", " ,\r\n\t"], 1)[0];
            string matrix = Matrix(_ => AnyEntry(random), comma);
            string json =
                $$"""{"note": "costs: [[", "other": {{matrix}}, "durations": {{matrix}}, "costs": {{matrix}}}""";

            Assert.False(Read(json, root => IsLifted(root["other"])));
            Assert.True(Read(json, root => IsLifted(root["costs"])));
            double[]? expected = Read(json, root => root["other"].Matrix(Size));
            Assert.Equal(expected, Read(json, root => root["durations"].Matrix(Size)));
            Assert.Equal(expected, Read(json, root => root["costs"].Matrix(Size)));
        });

    [Theory]
    [InlineData("1e2")]
    [InlineData("100 /* metres */")]
    public void A_rarer_spelling_is_left_to_the_general_parser(string last)
    {
        double[] matrix = Read(EndingWith(last), root => root["durations"].Matrix(Size)!);
        Assert.Equal([1, 100], matrix[^2..]);
    }

    [Theory]
    [InlineData("-1", "durations[99][99]")]
    [InlineData("\"1\"", "durations[99][99]")]
    [InlineData("1, 1", "the row has 101 entries")]
    [InlineData("01", "not valid JSON")]
    [InlineData("1.", "not valid JSON")]
    [InlineData("1 1", "not valid JSON")]
    [InlineData("nul", "not valid JSON")]
    public void A_fault_in_a_large_matrix_is_named(string last, string expected)
    {
        var fault = Assert.Throws<InputException>(() => Read(EndingWith(last), root => root["durations"].Matrix(Size)));
        Assert.Contains(expected, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fault_after_a_lifted_matrix_keeps_its_line()
    {
        string json = $$"""{"durations": {{Matrix(_ => "1", ",\n")}}, oops}""";
        var lifted = new LiftedMatrices(Encoding.UTF8.GetBytes(json), default);
        var fault = Assert.ThrowsAny<JsonException>(() => JsonDocument.Parse(lifted.Rest));
        Assert.Equal((Size * Size) - 1, fault.LineNumber);
        Assert.DoesNotContain((byte)'1', lifted.Rest.ToArray());
    }

    private static bool IsLifted(JsonField list) => list.Matrices.Of(list.Value) is not null;

    private static string AnyEntry(Random random) =>
        random.Next(4) switch
        {
            0 => random.NextInt64(1_000_000_000_000_000).ToString(CultureInfo.InvariantCulture),
            1 => (1e5 * random.NextDouble()).ToString("0.0###########", CultureInfo.InvariantCulture),
            2 => "0",
            _ => "null",
        };

    private static string EndingWith(string last) =>
        $$"""{"durations": {{Matrix(index => index < (Size * Size) - 1 ? "1" : last, ",")}}}""";

    private static string Matrix(Func<int, string> entry, string comma)
    {
        IEnumerable<string[]> rows = Enumerable.Range(0, Size * Size).Select(entry).Chunk(Size);
        return $"[{string.Join(comma, rows.Select(row => $"[{string.Join(comma, row)}]"))}]";
    }

    private static T Read<T>(string json, Func<JsonField, T> read) =>
        JsonField.Read(Source.Of("day", Encoding.UTF8.GetBytes(json)), read);
}
