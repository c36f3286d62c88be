using GgaFast.Formats.Tables;

namespace GgaFast.Tests.Formats.Tables;

/// <summary>These catch the slips that someone may make in headers.txt.</summary>
public class HeaderWordsTests
{
    private static readonly Role[][] Tables = [StopRoles.All, FleetRoles.All, PairList.Roles];

    [Fact]
    public void Every_meaning_in_the_file_is_one_that_a_reader_knows()
    {
        var known = Tables.SelectMany(roles => roles).Select(role => (role.Section, role.Name));
        Assert.Empty(
            HeaderWords.Meanings.Where(meaning => meaning.Section is "stops" or "fleet" or "matrix").Except(known)
        );
    }

    [Fact]
    public void No_header_is_empty_or_has_two_meanings_in_one_table() => Assert.All(Tables, roles =>
        {
            string[] headers = [.. roles.SelectMany(role => role.Headers.Distinct())];
            Assert.DoesNotContain("", headers);
            Assert.Distinct(headers);
        });

    [Theory]
    [InlineData("Ready_Time", "ready", "")]
    [InlineData("Service (min)", "service", "min")]
    [InlineData("weight kg", "demand", "kg")]
    [InlineData("demand 2", "demand", "")]
    [InlineData("phone", null, "")]
    public void A_header_has_a_meaning_and_perhaps_a_unit(string header, string? meaning, string unit)
    {
        var column = new HeaderMatcher(StopRoles.All).Best(0, header);
        Assert.Equal((meaning, unit), (column.Role?.Name, column.Unit));
    }
}
