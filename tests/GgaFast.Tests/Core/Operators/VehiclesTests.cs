using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators;

public class VehiclesTests
{
    [Fact]
    public void A_short_fleet_is_dealt_in_proportion_and_no_vehicle_twice()
    {
        MutationTask[] tasks = [new(), new()];
        int[] free = [4, 2];
        var random = new RandomStream(1);
        Vehicles.Deal(free, tasks, [20, 10], ref random);
        Assert.Equal((4, 2), (tasks[0].Input.View.RouteCount, tasks[1].Input.View.RouteCount));
        Assert.Equal([0, 0], free);
    }
}
