namespace GgaFast.Encoded;

/// <summary>How many vehicles the loads alone need.</summary>
internal static class CapacityBound
{
    /// <summary>No plan serves all required customers with fewer vehicles. It may exceed the fleet.</summary>
    public static int FewestVehicles(this ScaledProblem problem)
    {
        int[] required = [.. Enumerable.Range(0, problem.Customers).Where(problem.IsRequired)];
        int fewest = Math.Min(1, required.Length);
        foreach (int[] loads in problem.Load)
        {
            long left = required.Sum(customer => (long)loads[customer]);
            int used = 0;
            foreach (
                int kind in Enumerable.Range(0, problem.Kinds).OrderByDescending(kind => loads[problem.DepotOf(kind)])
            )
            {
                for (int count = problem.Fleet.Counts[kind]; count > 0 && left > 0; count--, used++)
                    left -= loads[problem.DepotOf(kind)];
            }

            fewest = Math.Max(fewest, left > 0 ? used + 1 : used);
        }

        return fewest;
    }
}
