using System.Text.RegularExpressions;
using CsCheck;

namespace GgaFast.Tests.Core.Model;

public partial class PortableMathTests
{
    [Fact]
    public void The_arcsine_is_good_to_the_last_bits() =>
        Gen.Double[0, 1]
            .Sample(
                sine => Assert.Equal(Math.Asin(sine), PortableMath.Asin(sine), 8e-16 * Math.Asin(sine)),
                seed: "0000000000001",
                iter: 5000
            );

    [Fact]
    public void So_is_the_logarithm() =>
        Gen.Double[1, 64]
            .Sample(
                number => Assert.Equal(Math.Log2(number), PortableMath.Log2(number), 2e-14),
                seed: "0000000000001",
                iter: 5000
            );

    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(1000.1, 10_000)]
    [InlineData(0.02, 0.1)]
    [InlineData(1e-6, 1e-6)]
    public void A_power_of_ten_is_exact(double number, double power) =>
        Assert.Equal(power, PortableMath.PowerOfTenFrom(number));

    [Fact]
    public void The_search_calls_no_function_of_the_C_library() =>
        Assert.DoesNotContain(
            Directory.EnumerateFiles(
                Path.Combine(Files.Root, "src", "GgaFast.Core"),
                "*.cs",
                SearchOption.AllDirectories
            ),
            path => OfTheLibrary().IsMatch(File.ReadAllText(path))
        );

    [GeneratedRegex(@"\b(MathF?|double|float)\.(A?(sin|cos|tan)|Sin|Cos|Tan|Atan2|Log|Log2|Log10|Exp|Pow|Cbrt)\(")]
    private static partial Regex OfTheLibrary();
}
