using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;

namespace GgaFast.Evolution.Stages;

/// <summary>A part of a fast run. Each generation belongs to the first stage that is not over.</summary>
internal interface IStage : IStateful
{
    /// <summary>The stage has the name of this parameter.</summary>
    Switch Switch { get; }

    /// <summary>Selects what the generation will work on; false if the stage is over.</summary>
    bool TrySelect(Generation generation);

    /// <summary>Adds the generation's tasks to the <see cref="TaskPlanner"/>.</summary>
    void PlanTasks(Generation generation);

    /// <inheritdoc cref="IOperators.MutateAgain"/>
    IReadOnlyList<MutationTask> PlanFurtherTasks() => [];

    void Replace(Generation generation);
}
