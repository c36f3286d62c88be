using System.Globalization;
using GgaFast.Formats.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class NumeralsTests
{
    [Theory]
    [InlineData("1,5", ',')]
    [InlineData("1.234,5", ',')]
    [InlineData("1,234,567", '.')]
    [InlineData("1,234", null)]
    [InlineData("12", null)]
    public void Only_some_numbers_prove_their_decimal_mark(string text, char? mark) =>
        Assert.Equal(mark, Numerals.ProvenMark(text));

    [Fact]
    public void A_number_comes_back_from_any_locale() => Problems.ForSeeds(300, seed =>
        {
            char mark = seed % 2 == 0 ? '.' : ',';
            string[] groups = ["", " ", "'", mark == '.' ? "," : "."];
            var format = new NumberFormatInfo
            {
                NumberDecimalSeparator = $"{mark}",
                NumberGroupSeparator = groups[seed / 2 % 4],
            };
            double value = seed * 7 / 100.0;
            Assert.Equal(value, Numerals.Parse(value.ToString("N2", format), mark, mayBeGrouped: true, out _));
        });
}
