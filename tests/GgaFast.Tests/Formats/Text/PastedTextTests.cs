using GgaFast.Description;

namespace GgaFast.Tests.Formats.Text;

public class PastedTextTests
{
    private const string Table = "id,x,y,demand,service (min),capacity\ndepot,0,0,0,0,9\na,3,4.5,2,10,\n";
    private const string Solomon = "VEHICLE\nNUMBER CAPACITY\n2 10\n0 0 0 0 0 100 0\n1 3 4.5 6 10 50 2\n";
    private const string Json = """
        {"format": "ggafast-problem", "version": 1, "locations": [{"id": "d", "x": 0, "y": 0}, {"id": "a", "x": 3, "y": 4.5}],
         "customers": [{"id": "a", "demand": 2}], "vehicleTypes": [{"id": "van", "capacity": 9}]}

        """;

    public static TheoryData<string> Texts => [Table, Solomon, Json];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_fence_a_comment_or_wide_digits_change_nothing(string clean)
    {
        string wide = string.Concat(
            clean.Select(letter => char.IsAsciiDigit(letter) || letter == '.' ? (char)(letter + 0xFEE0) : letter)
        );
        string[] pasted =
        [
            $"Here it is, as asked:\n\n```text\n{clean}```\nThanks, 2 vans will do\n",
            $"# exported 2027-01-04\n{clean}# end, really\n",
            $"// day 4\n{clean}",
            wide,
        ];
        Assert.All(pasted, text => Assert.Equal(Print(clean), Print(text)));
    }

    [Fact]
    public void A_row_of_units_joins_the_header() =>
        Assert.Equal(
            Print(Table),
            Print("id,x,y,demand,service,capacity\n,km,-,$,[min],pcs\ndepot,0,0,0,0,9\na,3,4.5,2,10,\n")
        );

    [Fact]
    public void Lines_keep_their_numbers_and_two_blocks_are_ambiguous()
    {
        Assert.StartsWith(
            "day, row 5, column 'y'",
            Files.Refusal($"Hello\n```\n{Table.Replace("4.5", "?")}```"),
            StringComparison.Ordinal
        );
        Assert.Contains("a second block", Files.Refusal($"```\n{Table}```\n```\n{Table}```"), StringComparison.Ordinal);
    }

    private static ulong Print(string text) => Fingerprint.Of(Files.Read(text).Problem);
}
