using GgaFast.Encoded;

namespace GgaFast.Tests.Core.Encoded;

public class CapacityBoundTests
{
    [Fact]
    public void The_bound_takes_the_largest_vehicles_first_and_no_optional_customer()
    {
        Problem problem = Tiny.Line(8)
            .With("h", h => h with { Prize = 1 })
            .With(new VehicleType("bike") { Capacity = [1] }, new("lorry") { Count = 1, Capacity = [5] });
        Assert.Equal(3, problem.ForSearch().FewestVehicles());
    }
}
