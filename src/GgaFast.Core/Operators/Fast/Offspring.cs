using System.Runtime.CompilerServices;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>
/// A child in the making: its mother's links, with the changes that a crossover makes to them. Only the changed routes and
/// those around them become a task. Each worker has one of these.
/// </summary>
internal sealed class Offspring(SearchTables tables)
{
    private readonly bool[] included = new bool[tables.Customers];
    private readonly bool[] focused = new bool[tables.Customers];
    private readonly List<int> members = [];
    private readonly int[] free = new int[tables.Kinds];
    private readonly Draft replaced = new();

    public int Customers => tables.Customers;

    /// <summary>The child's links. The routes are still the mother's.</summary>
    public Links Child { get; } = new(tables.Customers);

    public Links Father { get; } = new(tables.Customers);

    /// <summary>The customers at which the child differs from its mother in a way that may need mending.</summary>
    public List<int> Seams { get; } = [];

    public void Conceive(PlanView mother)
    {
        Child.Read(mother);
        Array.Clear(included);
        Array.Clear(focused);
        members.Clear();
        Seams.Clear();
        replaced.Clear();
    }

    /// <summary>A random customer whose successor differs between child and father; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AnyDifference(ref RandomStream random)
    {
        int count = 0;
        for (int customer = 0; customer < Customers; customer++)
            count += Child.Next[customer] != Father.Next[customer] ? 1 : 0;
        for (int customer = 0, left = random.Below(count); customer < Customers; customer++)
        {
            if (Child.Next[customer] != Father.Next[customer] && left-- == 0)
                return customer;
        }

        return -1;
    }

    /// <summary>Takes the customer's route in the mother into the task.</summary>
    public void Include(PlanView mother, int customer)
    {
        if (included[customer])
            return;
        int route = Child.Route[customer];
        ReadOnlySpan<int> customers = route < 0 ? [customer] : mother.Route(route);
        if (route < 0)
            replaced.Unserved.Add(customer);
        else
            replaced.AddRoute(mother.Kinds[route], customers);
        foreach (int member in customers)
            included[member] = true;
        members.AddRange(customers);
    }

    /// <summary>Writes the task's routes and focus: the seams with <paramref name="halo"/> neighbours each, and routes up to about <paramref name="size"/> customers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Deliver(PlanView mother, MutationTask task, int halo, int size)
    {
        foreach (int seam in Seams)
            Focus(mother, task, seam);
        for (int rank = 0; rank < tables.Neighbours.Count && (rank < halo || members.Count < size); rank++)
        {
            foreach (int seam in Seams)
            {
                int neighbour = tables.Neighbours.Of(seam)[rank];
                if (rank < halo && (included[neighbour] || members.Count < 2 * size))
                    Focus(mother, task, neighbour);
                else if (members.Count < size)
                    Include(mother, neighbour);
            }
        }

        for (int index = 0; index < members.Count && members.Count < size; index++)
        {
            foreach (int neighbour in tables.Neighbours.Of(members[index])[..Math.Min(8, tables.Neighbours.Count)])
                Include(mother, neighbour);
        }

        task.Before = tables.Score(replaced.View);
        foreach (int first in members)
        {
            if (Child.Previous[first] < Customers)
                continue;
            for (int customer = first; customer < Customers; customer = Child.Next[customer])
            {
                task.Input.Visit(customer);
                included[customer] = false;
            }

            task.Input.EndRoute(Child.Previous[first] - Customers);
        }

        // What no depot reaches, such as a subtour, is for the task's first step to insert.
        foreach (int customer in members)
        {
            if (included[customer])
                task.Input.Unserved.Add(customer);
        }
    }

    /// <summary>Adds up to <paramref name="wanted"/> of the vehicles that neither the task nor the rest of the mother uses.</summary>
    public void AddSpares(PlanView mother, MutationTask task, int wanted, ref RandomStream random)
    {
        Vehicles.CountFree(tables, mother, free);
        foreach (int kind in replaced.View.Kinds)
            free[kind]++;
        foreach (int kind in task.Input.View.Kinds)
            free[kind] = Math.Max(0, free[kind] - 1);
        Vehicles.Deal(free, [task], [wanted], ref random);
    }

    private void Focus(PlanView mother, MutationTask task, int customer)
    {
        Include(mother, customer);
        if (!focused[customer])
            task.Focus.Add(customer);
        focused[customer] = true;
    }
}
