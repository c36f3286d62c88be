using GgaFast.Formats.Plans;

namespace GgaFast.Tests.Formats.Plans;

public class AntimeridianTests
{
    [Fact]
    public void A_line_is_cut_where_it_crosses() =>
        Assert.Equal(
            [
                [new(179, 10), new(180, 11)],
                [new(-180, 11), new(-177, 14)],
            ],
            Antimeridian.Cut([new(179, 10), new(-177, 14)])
        );

    [Fact]
    public void A_line_across_the_prime_meridian_stays_whole() =>
        Assert.Single(Antimeridian.Cut([new(-1, 51), new(1, 51)]));
}
