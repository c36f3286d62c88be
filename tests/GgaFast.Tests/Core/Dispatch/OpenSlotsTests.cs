using GgaFast.Dispatch;

namespace GgaFast.Tests.Core.Dispatch;

public class OpenSlotsTests
{
    [Fact]
    public void Goods_that_are_released_too_late_for_a_trip_need_a_reload()
    {
        Problem line = Tiny.Line(2).With(Tiny.Van with { ReloadAt = 0 });
        Customer[] stops =
        [
            line.Customers[0] with
            {
                Window = new(0, 15),
            },
            line.Customers[1] with
            {
                ReleaseTime = 50,
            },
        ];
        var day = new Problem(line.Travel, stops, line.VehicleTypes);

        IEnumerable<Route> open = new OpenSlots(day, new([0], 0)).RoutesWith(1, double.PositiveInfinity);

        Assert.Equal([0, Route.Reload, 1], Assert.Single(open).Calls);
    }

    [Fact]
    public void No_slot_that_the_verifier_accepts_is_ruled_out()
    {
        int accepted = 0;
        Problems.ForSeeds(40, seed =>
        {
            Problem day = Days.Mixed(12, seed);
            foreach (Route whole in Solver.Solve(day, new() { Generations = 0 }).Plan.Routes)
            {
                foreach (int customer in whole.Customers)
                {
                    var rest = Route.OfCalls(whole.Calls.Where(call => call != customer), whole.VehicleType);
                    Route[] open = [.. new OpenSlots(day, rest).RoutesWith(customer, double.PositiveInfinity)];
                    foreach (
                        Route trial in EveryWayToAdd(day, rest, customer).Where(trial => KeepsTheRules(day, trial))
                    )
                    {
                        Assert.Contains(open, route => route.Calls.SequenceEqual(trial.Calls));
                        accepted++;
                    }
                }
            }
        });
        Assert.InRange(accepted, 300, int.MaxValue);
    }

    /// <summary>A new reload has a customer on each side.</summary>
    private static IEnumerable<Route> EveryWayToAdd(Problem day, Route route, int customer)
    {
        int[] calls = [.. route.Calls];
        bool MayReloadBeside(int position) =>
            day.VehicleTypes[route.VehicleType].MayReload
            && position >= 0
            && position < calls.Length
            && calls[position] != Route.Reload;
        Route With(int slot, params int[] added) =>
            Route.OfCalls([.. calls[..slot], .. added, .. calls[slot..]], route.VehicleType);

        for (int slot = 0; slot <= calls.Length; slot++)
        {
            yield return With(slot, customer);
            if (MayReloadBeside(slot - 1))
                yield return With(slot, Route.Reload, customer);
            if (MayReloadBeside(slot))
                yield return With(slot, customer, Route.Reload);
        }
    }

    private static bool KeepsTheRules(Problem day, Route route) =>
        Verifier.Verify(day, new([route])).Violations.All(violation => violation.Kind == ViolationKind.Missing);
}
