using GgaFast.Mutation;
using GgaFast.Population;

namespace GgaFast.Operators.Survival;

/// <summary>Decides what of the repaired children enters the population, and whose place it takes.</summary>
internal interface ISurvival
{
    /// <summary>Returns for each child how it changed the score of the place that it entered; null if nothing of it survives.</summary>
    Score?[] Admit(IReadOnlyList<MutationTask> children);
}
