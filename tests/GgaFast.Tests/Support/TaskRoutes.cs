using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Support;

/// <summary>
/// A loaded task whose linked routes a test edits by hand, under the problem's own rules. Nodes are in the task's numbers.
/// </summary>
internal abstract class TaskRoutes
{
    public SearchProblem Problem { get; private set; } = null!;

    public Workspace Workspace { get; private set; } = null!;

    public abstract ref Routes<Ints> Routes { get; }

    public Totals Totals => Routes.Totals;

    public double Cost => Problem.InUserUnits(Totals.Cost);

    public static TaskRoutes Of(Problem model, string plan)
    {
        SearchProblem problem = model.ForSearch();
        return Of(problem, problem.Build(plan));
    }

    public static TaskRoutes Of(SearchProblem problem, PlanBuilder plan)
    {
        var routes = (TaskRoutes)
            Activator.CreateInstance(typeof(Under<>).MakeGenericType(problem.LinkedRuleType<Ints>()))!;
        routes.Problem = problem;
        routes.Workspace = Tasks.Load(problem, Tasks.On(plan, TaskMode.Anneal, steps: 0));
        routes.Open();
        routes.Routes.KeepOrUndo(touched: -1, keep: true);
        return routes;
    }

    /// <summary>A customer by its letter, or a route's depot node by its digit.</summary>
    public int this[char name] =>
        char.IsDigit(name) ? Routes.Customers + name - '0' : Workspace.Nodes.All.IndexOf(Problem.Node(name));

    public abstract void Remove(int first, int count);

    public abstract void Insert(int customer, int slot);

    public abstract void Swap(int customer, int other);

    public abstract void Reconnect(int slot, int otherSlot);

    public PlanBuilder ToPlan()
    {
        var plan = new PlanBuilder();
        ReadOnlySpan<int> nodes = Workspace.Nodes.All;
        for (int route = Routes.Customers; route < Routes.Slots; route++)
        {
            for (int node = Routes.Next[route]; node != route; node = Routes.Next[node])
                plan.Visit(nodes[node]);
            plan.AddSpareRoute(nodes[route] - Problem.Customers);
        }

        for (int node = Routes.Next[Routes.Unserved]; node != Routes.Unserved; node = Routes.Next[node])
            plan.Unserved.Add(nodes[node]);
        return plan;
    }

    public override string ToString() => Problem.Spell(ToPlan().View);

    protected abstract void Open();

    private sealed class Under<TRules> : TaskRoutes
        where TRules : struct, ILinkedRules<Ints>
    {
        private Routes<Ints> routes;
        private TRules rules;

        public override ref Routes<Ints> Routes => ref routes;

        public override void Remove(int first, int count) => routes.Remove(ref rules, first, count);

        public override void Insert(int customer, int slot) => routes.Insert(ref rules, customer, slot);

        public override void Swap(int customer, int other) => routes.Swap(ref rules, customer, other);

        public override void Reconnect(int slot, int otherSlot) => routes.Reconnect(ref rules, slot, otherSlot);

        protected override void Open()
        {
            routes.Open(Workspace.Arena, Workspace.Matrices.Window, ref rules);
            routes.Build(ref rules);
        }
    }
}
