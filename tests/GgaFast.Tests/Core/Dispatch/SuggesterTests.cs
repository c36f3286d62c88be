namespace GgaFast.Tests.Core.Dispatch;

public class SuggesterTests
{
    [Fact]
    public void The_places_come_by_their_cost_each_on_another_route()
    {
        IReadOnlyList<Suggestion> places = new Suggester(Tiny.TwoArms, Tiny.Plan("def ac")).For(1);
        Assert.Equal([(1, 0), (0, 40), (2, 40)], places.Select(place => (place.Route, place.AddedCost)));
        Assert.Equal(20, places[0].Visit.Start);
    }

    [Fact]
    public void A_full_vehicle_reloads_for_it()
    {
        Problem day = Tiny.Line(2).With(Tiny.Van with { Count = 1, Capacity = [1], ReloadAt = 0 });
        Assert.Equal([1], Assert.Single(new Suggester(day, Tiny.Plan("a")).For(1)).Plan.Routes[0].Reloads);
    }

    [Fact]
    public void A_stop_that_is_served_is_refused() =>
        Assert.Throws<ArgumentException>(() => new Suggester(Tiny.Line(2), Tiny.Plan("a")).For(0));

    [Fact]
    public void The_verifier_accepts_each_at_its_cost_and_a_lone_stop_that_was_taken_out_finds_a_place()
    {
        int checkedPlaces = 0;
        Problems.ForSeeds(30, seed =>
        {
            Problem day = Promises.On(Days.Mixed(14, seed), seed);
            Plan whole = Solver.Solve(day, new() { Generations = 0 }).Plan;
            foreach (int customer in whole.Routes.SelectMany(route => route.Customers))
            {
                int[] taken = day.Ties.BundleOf(customer);
                var plan = new Plan(
                    whole.Routes.Select(route =>
                        Route.OfCalls(route.Calls.Where(call => !taken.Contains(call)), route.VehicleType)
                    )
                );
                PlanReport before = Verifier.Verify(day, plan);
                if (before.Violations.Any(violation => violation.Kind != ViolationKind.Missing))
                    continue;

                var suggester = new Suggester(day, plan);
                IReadOnlyList<Suggestion> places = suggester.For(customer);
                Assert.Equal(places.Count > 0, suggester.HasPlaceFor(customer));
                Assert.True(places.Count > 0 || taken.Length > 1);
                foreach (Suggestion place in places)
                {
                    PlanReport after = Verifier.Verify(day, place.Plan);
                    Assert.All(after.Violations, violation => Assert.Equal(ViolationKind.Missing, violation.Kind));
                    Assert.Equal(
                        place.AddedCost,
                        after.Routes.Sum(route => route.Cost) - before.Routes.Sum(route => route.Cost),
                        1e-6
                    );
                    checkedPlaces++;
                }
            }
        });
        Assert.InRange(checkedPlaces, 100, int.MaxValue);
    }
}
