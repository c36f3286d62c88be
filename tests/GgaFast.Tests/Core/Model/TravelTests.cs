namespace GgaFast.Tests.Core.Model;

public class TravelTests
{
    [Theory]
    [InlineData(Rounding.Dimacs, 3.6)]
    [InlineData(Rounding.Round, 4)]
    [InlineData(Rounding.Thousandth, 3.606)]
    public void The_time_follows_the_rounded_distance(Rounding rounding, double distance)
    {
        var travel = Travel.Euclidean([new(0, 0), new(2, 3)], rounding, speed: 2);
        Assert.Equal((distance, distance / 2), (travel.Distance(0, 1), travel.Duration(0, 1)));
    }

    [Fact]
    public void A_great_circle_crosses_the_antimeridian() =>
        Assert.Equal(111.195, Travel.GreatCircle([new(179.5, 0), new(-179.5, 0)], 1).Distance(0, 1), 3);

    [Fact]
    public void Two_stops_at_one_location_are_no_distance_apart() =>
        Assert.Equal(
            0,
            Travel
                .FromMatrices(
                    new double[,]
                    {
                        { 9999 },
                    }
                )
                .Distance(0, 0)
        );
}
