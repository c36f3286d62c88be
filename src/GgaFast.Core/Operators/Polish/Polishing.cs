namespace GgaFast.Operators.Polish;

/// <summary>The changes that are too large for ruin and recreate, and plain to anyone who looks at a plan. None makes it worse.</summary>
internal static class Polishing
{
    public static void Apply(DraftPlan plan)
    {
        Action<DraftPlan>[] passes =
        [
            Leftovers.Append,
            Chains.Insert,
            RouteJoining.Join,
            Addresses.Gather,
            TourSearch.ShortenLongRoutes,
        ];
        foreach (Action<DraftPlan> pass in passes)
        {
            plan.BeginPass();
            pass(plan);
        }
    }
}
