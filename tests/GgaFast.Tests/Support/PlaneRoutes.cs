using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Steps;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Support;

/// <summary>What the lanes foresee for one slot. The cost is in the user's units.</summary>
internal readonly record struct Foreseen(double Cost, long Overload, long Excess, bool IsBarred = false);

/// <summary>A loaded task whose routes a test edits by hand, on plain lanes. Customers are in the task's numbers.</summary>
internal abstract class PlaneRoutes
{
    public SearchProblem Problem { get; private set; } = null!;

    public TaskMemory Memory { get; private set; } = null!;

    public abstract Totals Totals { get; }

    public abstract int Count { get; }

    public abstract RouteTables Tables { get; }

    public double Cost => Problem.InUserUnits(Totals.Cost);

    /// <summary>The user's cost of one unit of a price.</summary>
    public double PriceStep => Problem.Scales.CostStep * (1 << Problem.Rules.PriceShift);

    public int this[char letter] => Memory.Nodes.All.IndexOf(Problem.Node(letter));

    public static PlaneRoutes Of(Problem model, string plan)
    {
        SearchProblem problem = model.ForSearch();
        return Of(problem, problem.Build(plan));
    }

    public static PlaneRoutes Of(SearchProblem problem, PlanBuilder plan)
    {
        Type chain = problem.Rules.OnCpu(typeof(PlainLanes));
        var routes = (PlaneRoutes)Activator.CreateInstance(typeof(Under<>).MakeGenericType(chain))!;
        routes.Problem = problem;
        routes.Memory = new(new(problem));
        routes.Memory.Load(Tasks.On(plan, TaskMode.Anneal, steps: 0));
        routes.Memory.Matrices.TryLoad(routes.Memory.Nodes, Deadline.None);
        routes.Open();
        return routes;
    }

    /// <summary>The planes, the operators' judge, the verifier and, where they know the rules, the linked routes must all say so.</summary>
    public static void AssertFeasible(bool expected, Problem model, string route)
    {
        PlaneRoutes task = Of(model, route);
        PlanView plan = task.ToPlan().View;
        Assert.Equal(expected, task.Totals.Feasible);
        Assert.Equal(expected, task.Problem.IsFeasible(plan.Kinds[0], plan.Route(0)));
        Assert.Equal(expected, model.Verify(route).Violations.All(each => each.Kind == ViolationKind.Missing));
        if (model.DayRule is null)
            Assert.Equal(expected, TaskRoutes.Of(model, route).Totals.Feasible);
    }

    /// <summary>The planes and the verifier must both find the route feasible, and at this cost.</summary>
    public static void AssertCost(double expected, Problem model, string route)
    {
        AssertFeasible(true, model, route);
        Assert.Equal(expected, Of(model, route).Cost, 0.01);
        Assert.Equal(expected, model.Verify(route).Routes[0].Cost, 0.001);
    }

    /// <summary>With its two depot nodes.</summary>
    public abstract int[] NodesOf(int route);

    /// <summary>They are left out, but for one that is held to be inserted before the step ends.</summary>
    public abstract void Remove(int route, int position, int count, int held = -1);

    public abstract void Insert(int customer, int route, int slot);

    /// <summary>Two slots of one route are always turned.</summary>
    public abstract bool Reconnect(int route, int slot, int other, int otherSlot, bool turns);

    public abstract void End(bool commits);

    public abstract Foreseen Price(int customer, int route, int slot);

    public Foreseen Price(char letter, int route, int slot) => Price(this[letter], route, slot);

    public abstract Foreseen PriceExchange(int route, int slot, int other, int otherSlot, bool turns);

    /// <summary>Whoever is on no route is unserved.</summary>
    public PlanBuilder ToPlan()
    {
        var plan = new PlanBuilder();
        int[] nodes = [.. Memory.Nodes.All];
        for (int route = 0; route < Count; route++)
        {
            int[] own = Array.ConvertAll(NodesOf(route), node => nodes[node]);
            Assert.Equal(own[0], own[^1]);
            plan.Visit(own.AsSpan(1..^1));
            plan.AddSpareRoute(own[0] - Problem.Customers);
        }

        plan.Unserved.AddRange(nodes[..Memory.Nodes.Customers].Except(plan.View.Visits.ToArray()));
        return plan;
    }

    public override string ToString() => Problem.Spell(ToPlan().View);

    protected abstract void Open();

    private sealed class Under<TRules> : PlaneRoutes
        where TRules : struct, ITaskRule<PlainLanes>
    {
        private Step<PlainLanes, TRules> step;

        public override Totals Totals => Routes.Totals;

        public override int Count => Routes.Count;

        public override RouteTables Tables => Routes.Tables;

        private ref RouteStore<PlainLanes, TRules> Routes => ref step.Routes;

        public override int[] NodesOf(int route) =>
            [
                .. Enumerable
                    .Range(Routes[route].Start, Routes[route].Slots + 1)
                    .Select(at => Routes.Editor.Planes.Node[at]),
            ];

        public override void Remove(int route, int position, int count, int held = -1)
        {
            int[] removed = NodesOf(route)[position..(position + count)];
            Routes.Draft(
                route,
                Routes.Editor.Join(Routes.TakeBlock(), Routes[route], position - 1, Routes[route], position + count - 1)
            );
            foreach (int customer in removed.Except([held]))
                Routes.LeaveOut(customer);
        }

        public override void Insert(int customer, int route, int slot)
        {
            if (Tables.Place[customer] == Places.Unserved)
                Routes.Recall(customer);
            Routes.Insert(customer, route, slot);
        }

        public override bool Reconnect(int route, int slot, int other, int otherSlot, bool turns)
        {
            if (route == other)
                Reconnections<PlainLanes, TRules>.TurnPart(ref Routes, route, slot, otherSlot);
            else if (turns)
                return Reconnections<PlainLanes, TRules>.JoinHeads(ref Routes, route, slot, other, otherSlot);
            else
                return Reconnections<PlainLanes, TRules>.ExchangeTails(ref Routes, route, slot, other, otherSlot);
            return true;
        }

        public override void End(bool commits)
        {
            if (commits && Routes.IsInRange)
                Routes.Commit();
            else
                Routes.Discard();
        }

        public override Foreseen Price(int customer, int route, int slot)
        {
            (int number, int lane) = Math.DivRem(slot, Lanes.Count);
            Pieces pieces = Show(route, number);
            PieceCharges<PlainLanes> ofPiece = default;
            Routes.Editor.Rules.Screen(pieces, customer, ref ofPiece);
            var ofSlot = SlotPrices<PlainLanes, TRules>.Charges(
                ref Routes.Editor,
                customer,
                pieces.Block[0],
                pieces.Start[0]
            );
            Assert.True(ofPiece.LeastExcess[0] <= ofSlot.Excess[lane] || !Totals.Feasible);
            return new(
                (ofPiece.Fee[0] + ofSlot.Price[lane]) * PriceStep,
                ofPiece.Overload[0] + (TRules.PricesSuffice ? 0 : ofSlot.Overload[lane]),
                ofSlot.Excess[lane],
                ofPiece.Barred != 0
            );
        }

        public override Foreseen PriceExchange(int route, int slot, int other, int otherSlot, bool turns)
        {
            int lane = otherSlot % Lanes.Count;
            int cut = Routes[route].Start;
            int block = Routes[other].Start;
            var owed = Tails<PlainLanes, TRules>.Charges(
                ref Routes.Editor,
                cut,
                cut + slot,
                block,
                block + otherSlot - lane,
                turns
            );
            return new(owed.Price[lane] * PriceStep, owed.Overload[lane], owed.Excess[lane]);
        }

        protected override void Open()
        {
            step.Routes.Editor.Rules = Problem.Rules.Unclaimed<PlainLanes, TRules>();
            step.Open(Memory.Buffer.Window, Memory.Matrices.Window);
            step.Start();
        }

        /// <summary>One piece in all lanes.</summary>
        private Pieces Show(int route, int number)
        {
            TaskLayout layout = default;
            layout.Begin(Memory.Buffer.Window);
            Problem.Rules.Measure(ref layout);
            Pieces pieces = default;
            pieces.Claim(ref layout);
            Routes.Show(ref pieces, Pieces.Id(route, number), open: 1);
            return pieces;
        }
    }
}
