using GgaFast.Description;

namespace GgaFast.Tests.Core.Description;

public class FingerprintTests
{
    [Fact]
    public void The_order_and_repeats_of_skills_do_not_matter() =>
        Assert.Equal(
            Fingerprint.OfKind(Tiny.Van with { Skills = ["a", "b"] }),
            Fingerprint.OfKind(Tiny.Van with { Skills = ["b", "a", "b"] })
        );

    [Fact]
    public void Each_way_to_travel_has_its_own()
    {
        Point[] points = [new(0, 0), new(3, 4)];
        double[,] matrix =
        {
            { 0, 5 },
            { 5, 0 },
        };
        Travel[] travels =
        [
            Travel.Euclidean(points),
            Travel.Euclidean(points, Rounding.Round),
            Travel.Euclidean(points, speed: 2),
            Travel.GreatCircle(points, 1),
            Travel.FromMatrices(matrix),
            Travel.FromMatrices(
                matrix,
                new double[,]
                {
                    { 0, 5 },
                    { 6, 0 },
                }
            ),
        ];
        Assert.Distinct(travels.Select(travel => Fingerprint.Of(new(travel, [], [Tiny.Van]))));
    }
}
