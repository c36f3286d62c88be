using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;

namespace GgaFast.Operators.Polish;

/// <summary>The changes that are too large for ruin and recreate, and plain to anyone who looks at a plan. None makes it worse.</summary>
internal static class Polishing
{
    private static readonly (Switch Switch, Action<DraftPlan> Apply)[] Passes =
    [
        (PolishParameters.Leftovers, Leftovers.Append),
        (PolishParameters.Chains, Chains.Insert),
        (PolishParameters.RouteJoining, RouteJoining.Join),
        (PolishParameters.Addresses, Addresses.Gather),
        // The two passes before it may free a vehicle.
        (PolishParameters.IdleVehicles, IdleVehicles.Serve),
        (PolishParameters.Tours, TourSearch.ShortenLongRoutes),
    ];

    public static void Apply(DraftPlan plan, SearchProfile profile)
    {
        Score ScoreNow() => profile.IsOn ? plan.Problem.Score(plan.ToView()) : default;
        foreach (var pass in Passes)
        {
            if (!plan.Problem.Tuning[pass.Switch])
                continue;

            Score before = ScoreNow();
            double began = profile.Clock;
            plan.BeginPass();
            pass.Apply(plan);
            double seconds = profile.Clock - began;
            Score after = ScoreNow();
            profile.Add(pass.Switch.Name, Tally.OneCall(seconds, after < before, before.Cost - after.Cost));
        }
    }
}
