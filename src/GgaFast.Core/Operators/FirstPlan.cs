using GgaFast.Encoded;
using GgaFast.Mutation;

namespace GgaFast.Operators;

/// <summary>How long either algorithm may take over a plan that it cannot do without.</summary>
internal static class FirstPlan
{
    /// <summary>Up to here a first plan takes a few hundredths of a second, and is finished whatever the deadline.</summary>
    private const int AlwaysCompleted = 3000;

    /// <summary>The seconds past the limit that a larger problem gets.</summary>
    public const double Grace = 0.1;

    public static Deadline Deadline(ScaledProblem problem, Deadline ofRun) =>
        problem.Customers <= AlwaysCompleted ? Mutation.Deadline.None : ofRun.WithGrace(Grace);
}
