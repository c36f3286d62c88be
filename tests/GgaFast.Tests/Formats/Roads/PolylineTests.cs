using GgaFast.Formats.Roads;

namespace GgaFast.Tests.Formats.Roads;

public class PolylineTests
{
    [Fact]
    public void Googles_own_example_is_written_as_it_gives_it() =>
        Assert.Equal(
            "_p~iF~ps|U_ulLnnqC_mqNvxq`@",
            Polyline.Encode([new(-120.2, 38.5), new(-120.95, 40.7), new(-126.453, 43.252)], digits: 5)
        );

    [Fact]
    public void Any_line_comes_back() => Problems.ForSeeds(100, seed =>
        {
            var random = new Random(seed);
            Point[] line =
            [
                .. Enumerable
                    .Range(0, seed % 9)
                    .Select(_ => new Point(random.Next(-180_000_000, 180_000_000) / 1e6, random.Next(-90, 90))),
            ];
            Assert.Equal(line, Polyline.Decode(Polyline.Encode(line, digits: 6), digits: 6));
        });

    [Fact]
    public void A_line_that_is_cut_short_is_refused() =>
        Assert.Throws<FormatException>(() => Polyline.Decode("_p~iF~ps", digits: 5));
}
