using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// A child in the making: its parent's links, with the changes that a crossover makes to them. Only the changed routes and
/// those around them become a task. Each worker has one of these.
/// </summary>
internal sealed class Offspring(SearchProblem problem)
{
    private readonly bool[] included = new bool[problem.Customers];
    private readonly bool[] focused = new bool[problem.Customers];
    private readonly List<int> members = [];
    private readonly int[] free = new int[problem.Kinds];

    /// <summary>The parent's routes and unserved customers that the task will replace.</summary>
    private readonly PlanBuilder replaced = new();

    public ScaledProblem Problem => problem;

    public int Customers => problem.Customers;

    /// <summary>The child's links. The numbers of the routes are still the parent's.</summary>
    public Links Links { get; } = new(problem.Customers);

    public Links Mate { get; } = new(problem.Customers);

    /// <summary>The customers at which the child differs from its parent in a way that may need repair.</summary>
    public List<int> Seams { get; } = [];

    public void StartFrom(PlanView parent)
    {
        Links.Read(parent);
        Array.Clear(included);
        Array.Clear(focused);
        members.Clear();
        Seams.Clear();
        replaced.Clear();
    }

    /// <summary>Reads the mate. Where direction does not matter, its routes are turned the parent's way.</summary>
    public void Meet(PlanView mate)
    {
        Mate.Read(mate);
        if (problem.IsReversible)
            Mate.AlignWith(Links, mate);
    }

    /// <summary>A random customer whose successor differs between child and mate; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AnyDifference(ref RandomStream random)
    {
        int count = 0;
        for (int customer = 0; customer < problem.Stops; customer++)
            count += Differs(customer) ? 1 : 0;
        int toPass = random.Below(count);
        for (int customer = 0; customer < problem.Stops; customer++)
        {
            if (Differs(customer) && toPass-- == 0)
                return customer;
        }

        return -1;
    }

    /// <summary>Whether child and mate go on from a stop to different places. One reload is as good as another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Differs(int stop) =>
        Links.Next[stop] != Mate.Next[stop] && !(IsReload(Links.Next[stop]) && IsReload(Mate.Next[stop]));

    /// <summary>Takes the customer's route in the parent into the task.</summary>
    public void Include(PlanView parent, int customer)
    {
        if (included[customer])
            return;
        int route = Links.Route[customer];
        ReadOnlySpan<int> customers = route < 0 ? [customer] : parent.Route(route);
        if (route < 0)
            replaced.Unserved.Add(customer);
        else
            replaced.AddRoute(parent.Kinds[route], customers);
        foreach (int member in customers)
            included[member] = true;
        members.AddRange(customers);
        if (route >= 0 || !(problem.HasPairs || problem.HasTies))
            return;
        foreach (int companion in problem.BundleOf(customer))
            Include(parent, companion);
    }

    /// <summary>
    /// Writes the task's focus, the seams with some neighbours each, and its routes, up to about <paramref name="size"/> customers. A
    /// change that is large by itself gets half as many around it.
    /// </summary>
    public void WriteTask(PlanView parent, MutationTask task, int focusNeighbours, int size)
    {
        size = Math.Max(size, members.Count + (size / 2));
        IncludeAroundSeams(parent, task, focusNeighbours, size);
        Grow(parent, size);
        task.Replaced.CopyFrom(replaced.View);
        WriteRoutes(task.Input);
    }

    /// <summary>Adds up to <paramref name="wanted"/> of the vehicles that neither the task nor the rest of the parent uses.</summary>
    public void AddSpares(PlanView parent, MutationTask task, int wanted, ref RandomStream random)
    {
        Vehicles.CountFree(problem, parent, free);
        foreach (int kind in replaced.View.Kinds)
            free[kind]++;
        foreach (int kind in task.Input.View.Kinds)
            free[kind] = Math.Max(0, free[kind] - 1);
        Vehicles.Deal(free, [task], [wanted], ref random);
        if (problem.HasReloads)
            AddSpareReloads(
                task,
                problem.Tuning[ChildParameters.SpareReloads] + problem.MissingIn(task.Input.View),
                ref random
            );
    }

    public bool IsReload(int node) => problem.IsReload(node);

    /// <summary>Takes a reload that the parent does not use into the task; -1 if there is none for this kind.</summary>
    public int TakeReload(PlanView parent, int kind)
    {
        int reload = problem.FreeReloads(kind, node => included[node] || Links.Serves(node)).FirstOrDefault(-1);
        if (reload >= 0)
            Include(parent, reload);
        return reload;
    }

    /// <summary>Children that take the same reload cannot both be kept, so each draws its own.</summary>
    private void AddSpareReloads(MutationTask task, int wanted, ref RandomStream random)
    {
        int[] spare =
        [
            .. Enumerable
                .Range(problem.Stops, Customers - problem.Stops)
                .Where(node => !Links.Serves(node))
                .Except(members),
        ];
        random.Shuffle(spare);
        task.Input.Unserved.AddRange(spare.Take(wanted));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IncludeAroundSeams(PlanView parent, MutationTask task, int focusNeighbours, int size)
    {
        foreach (int seam in Seams)
            Focus(parent, task, seam);
        for (int rank = 0; rank < problem.Neighbours.Count && (rank < focusNeighbours || members.Count < size); rank++)
        {
            foreach (int seam in Seams)
            {
                int neighbour = problem.Neighbours.Of(seam)[rank];
                if (rank < focusNeighbours && (included[neighbour] || members.Count < size))
                    Focus(parent, task, neighbour);
                else if (members.Count < size)
                    Include(parent, neighbour);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(PlanView parent, int size)
    {
        int nearest = Math.Min(problem.Tuning[ChildParameters.GrowthNeighbours], problem.Neighbours.Count);
        for (int index = 0; index < members.Count && members.Count < size; index++)
        {
            foreach (int neighbour in problem.Neighbours.Of(members[index])[..nearest])
                Include(parent, neighbour);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRoutes(PlanBuilder input)
    {
        foreach (int first in members)
        {
            int depot = Links.Previous[first];
            if (depot < Customers)
                continue;
            for (int customer = first; customer < Customers; customer = Links.Next[customer])
            {
                input.Visit(customer);
                included[customer] = false;
            }

            input.EndRoute(kind: depot - Customers);
        }

        // What no depot reaches, such as a subtour, is for the task's first step to insert.
        foreach (int customer in members)
        {
            if (included[customer])
                input.Unserved.Add(customer);
        }
    }

    private void Focus(PlanView parent, MutationTask task, int customer)
    {
        Include(parent, customer);
        if (!focused[customer])
            task.Focus.Add(customer);
        focused[customer] = true;
    }
}
