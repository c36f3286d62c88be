using GgaFast.Mutation;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Support;

/// <summary>A parent and a mate, ready to be crossed.</summary>
internal sealed class Crossing
{
    public Crossing(SearchProblem problem, PlanBuilder parent, PlanBuilder mate)
    {
        Problem = problem;
        var shares = new Lazy<CostShares>(() => new(problem));
        Parent = new(problem, shares, parent.View);
        Mate = new(problem, shares, mate.View);
        Offspring = new(problem);
        Offspring.StartFrom(parent.View);
        Offspring.Mate.Read(mate.View);
    }

    public SearchProblem Problem { get; }

    public Parent Parent { get; }

    public Parent Mate { get; }

    public Offspring Offspring { get; }

    public static Crossing Of(Problem model, string parent, string mate, string settings = "")
    {
        SearchProblem problem = model.ForSearch(settings: settings);
        return new(problem, problem.Build(parent), problem.Build(mate));
    }

    public static Crossing OfRandomPlans(int seed)
    {
        SearchProblem problem = Problems.Generated(40, seed).ForSearch();
        return new(problem, ClusterStart.Build(problem, new(1)), ClusterStart.Build(problem, new(2)));
    }

    /// <summary>The task of the changed routes, and of those around them up to the given size.</summary>
    public MutationTask Task(int size = 0)
    {
        var task = new MutationTask();
        Offspring.WriteTask(Parent.Plan, task, focusNeighbours: 0, size);
        return task;
    }

    public string Child() => Problem.Spell(Task().Input.View);

    public void AssertChildHasEveryCustomerOnce()
    {
        for (int customer = 0; customer < Problem.Customers; customer++)
            Offspring.Include(Parent.Plan, customer);
        PlanView child = Task().Input.View;
        int[] customers = [.. child.Visits, .. child.Unserved];
        Assert.Equal(Enumerable.Range(0, Problem.Customers), customers.Order());
    }
}
