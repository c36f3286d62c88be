using GgaFast.Parameters;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// Makes a child of two parents. A crossover has no state, since all workers share it. The child may be infeasible and may leave
/// customers loose: its repair follows.
/// </summary>
internal interface ICrossover
{
    /// <summary>How often it is drawn, in proportion to the others' weights. The crossover has the name of this parameter.</summary>
    WholeParameter Weight { get; }

    /// <summary>The factor on its weight. It is 0 where it would part what belongs together under the problem's rules.</summary>
    int AptitudeFor(SearchProblem problem) => 1;

    /// <summary>Whether it can begin at this customer, whose successor differs between the parents.</summary>
    bool CanStartAt(Offspring child, int start) => true;

    /// <summary>Gives the child, which has its parent's links, some of the mate's, and marks its seams.</summary>
    void Cross(Offspring child, Parent parent, Parent mate, int start, ref RandomStream random);
}
