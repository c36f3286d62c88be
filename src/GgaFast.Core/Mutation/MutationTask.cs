using GgaFast.Population;
using GgaFast.Profiling;
using GgaFast.Randomness;

namespace GgaFast.Mutation;

internal enum TaskMode
{
    /// <summary>Ruin and recreate; returns the last feasible state, to be cooled further.</summary>
    Anneal,

    /// <summary>Ruin and recreate; returns the best feasible state.</summary>
    Improve,

    /// <summary>Ruin and recreate until no required customer is left out, weighing each by how long it has been.</summary>
    MinimiseRoutes,

    /// <summary>The paper's mutation-s.</summary>
    Swap,
}

/// <summary>What one unit of overload and one of lateness cost, in 1 / 2^10 steps of cost.</summary>
internal readonly record struct Penalties(long Overload, long Warp)
{
    public const int Shift = 10;
}

/// <summary>Thousands of steps on some routes of one individual, on private memory. A CPU thread or a GPU group runs one.</summary>
internal sealed class MutationTask
{
    /// <summary>A task holds a matrix over its customers. With more than this, filling it would take longer than a user waits.</summary>
    public const int MostCustomers = 4000;

    /// <summary>The routes to work on, the spare vehicles as empty routes, and the unserved customers that may be taken in.</summary>
    public PlanBuilder Input { get; } = new();

    /// <summary>The customers around which to ruin; all if empty.</summary>
    public List<int> Focus { get; } = [];

    /// <summary>The individual whose routes these are.</summary>
    public int Individual { get; set; }

    /// <summary>For a child, what its parent has in place of the input.</summary>
    public PlanBuilder Replaced { get; } = new();

    public TaskMode Mode { get; set; }

    /// <summary>No rule may be bent. Otherwise overload and lateness are paid for, and no required customer may be left out.</summary>
    public bool Strict { get; set; }

    /// <summary>The first step inserts all unserved required customers.</summary>
    public bool InsertsMissing { get; set; }

    /// <summary>Under a clock, the task may end early when another thread would otherwise wait for it.</summary>
    public bool MayEndEarly { get; set; }

    public int Steps { get; set; }

    /// <summary>For the paper's mutation-s, how often it perturbs its plan after the first descent.</summary>
    public int Rounds { get; set; }

    /// <summary>For the paper's mutation-s, whether a customer may also be exchanged with a vehicle.</summary>
    public bool HasVehicleGenes { get; set; }

    public RandomStream Random { get; set; }

    public double FirstTemperature { get; set; }

    public double LastTemperature { get; set; }

    /// <summary>The penalties to start with; afterwards, those that the task ended with.</summary>
    public Penalties Penalties { get; set; }

    /// <summary>For route minimisation, the absence counter of each node; the task updates them.</summary>
    public int[] Absences { get; set; } = [];

    /// <summary>The same customers as the input, feasibly arranged, if <see cref="Succeeded"/>.</summary>
    public PlanBuilder Output { get; } = new();

    public bool Succeeded { get; set; }

    public int Moves { get; set; }

    public int Accepted { get; set; }

    /// <summary>Whether to fill the <see cref="Tallies"/>.</summary>
    public bool IsProfiled { get; set; }

    /// <summary>What each kind of ruin, order and exchange has earned.</summary>
    public Tally[] Tallies { get; set; } = [];

    public bool IsSmallEnough => Input.View.Size <= MostCustomers;

    public void Reset()
    {
        Input.Clear();
        Focus.Clear();
        Strict = false;
        InsertsMissing = false;
        MayEndEarly = false;
        Succeeded = false;
        Steps = 0;
        ClearCounts();
    }

    /// <summary>Forgets the work done, for a task that will run again.</summary>
    public void ClearCounts()
    {
        Tallies = [];
        Moves = 0;
        Accepted = 0;
    }
}
